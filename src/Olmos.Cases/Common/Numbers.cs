namespace Olmos.Cases.Common;

/// <summary>Numbers as the summaries show them.</summary>
internal static class Numbers
{
    /// <summary>A life, rounded down.</summary>
    public static string Life(double value) =>
        value switch
        {
            double.PositiveInfinity => "unlimited",
            >= 1e15 => $"{value:0.00e0}",
            >= 1000 => $"{Math.Floor(value * (1 + 1e-12)):#,0}",
            >= 1 or 0 => $"{Math.Floor(100 * value * (1 + 1e-12)) / 100:0.##}",
            _ => Short(value),
        };

    /// <summary>Four significant digits or more.</summary>
    public static string Short(double value) =>
        Math.Abs(value) switch
        {
            double.PositiveInfinity => "unlimited",
            0 => "0",
            < 1e-3 or >= 1e9 => $"{value:0.000e0}",
            >= 1000 => $"{value:#,0}",
            _ => $"{value:G4}",
        };

    /// <summary>Blank for what is not known.</summary>
    public static string Short(double? value) => value is { } known ? Short(known) : "";

    /// <summary>For JSON, which leaves out what has no bound.</summary>
    public static double? Finite(double? value) => value is { } number && double.IsFinite(number) ? number : null;
}
