using Olmos.TableCompiler.Numerics;

namespace Olmos.TableCompiler.Fit;

/// <summary>One quantity at the times of the FE results. Where it has no result of its own, it has no error.</summary>
internal sealed record Comparison(string Name, double[] Fe, double[] Model, bool[]? HasResult = null)
{
    public double[] Errors => [.. Model.Select((model, i) => HasResult?[i] == false ? 0 : model - Fe[i])];

    public double MaxError => Minimax.Largest(Errors);
}
