using Olmos.Analysis.Numerics;
using Olmos.Input.Units;

namespace Olmos.Cases.Common;

/// <summary>The units of a summary, a CSV file and a chart. JSON is always in mm and MPa.</summary>
internal sealed record DisplayUnits(Unit Length, Unit Stress, Unit Intensity)
{
    public static readonly DisplayUnits Si = Of("mm", "MPa", "MPa√m");
    public static readonly DisplayUnits Us = Of("in", "ksi", "ksi√in");

    /// <param name="system">"si" or "us". Null follows the case's own keys.</param>
    public static DisplayUnits For(CaseFile file, string? system)
    {
        bool inInches = system is null ? file.UsesInches : system == "us";
        return inInches ? Us : Si;
    }

    public string Size(double mm) => $"{Length.FromStandard(mm):G4} {Length.Name}";

    public string Load(double mpa) => $"{Stress.FromStandard(mpa):G5} {Stress.Name}";

    /// <summary>The C of a growth law that was fitted in mm and MPa√m.</summary>
    public double Constant(PowerFit law) => Length.FromStandard(law.At(Intensity.Scale));

    /// <summary>A growth rate against K.</summary>
    public (double K, double Rate) Point((double K, double Rate) point) =>
        (Intensity.FromStandard(point.K), Length.FromStandard(point.Rate));

    private static DisplayUnits Of(string length, string stress, string intensity) =>
        new(
            Unit.Find(Quantity.Length, length)!,
            Unit.Find(Quantity.Stress, stress)!,
            Unit.Find(Quantity.Intensity, intensity)!
        );
}
