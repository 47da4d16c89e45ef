using Olmos.Analysis.Reliability;
using Olmos.Cases.Common;

namespace Olmos.Cases.Reliability;

/// <summary>The three forms of the strength factor at one damage.</summary>
internal sealed record StrengthRow(double? OnCurve, double? Exponential, double? Power)
{
    public static readonly string[] Headers = [">k_σ", ">k_σ, exponential", ">k'_σ, power"];

    public static StrengthRow Of(StrengthFactors? factors, double damage) =>
        new(factors?.OnCurve(damage), factors?.Exponential(damage), factors?.Power(damage));

    public string[] Cells() => [Numbers.Short(OnCurve), Numbers.Short(Exponential), Numbers.Short(Power)];

    public StrengthRow ForJson() => new(Numbers.Finite(OnCurve), Numbers.Finite(Exponential), Numbers.Finite(Power));
}
