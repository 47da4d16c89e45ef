namespace Olmos.Reports;

/// <summary>Numbers as tables show them. JSON and CSV keep every digit.</summary>
internal static class Figures
{
    public static string Cycles(double value) =>
        Math.Abs(value) switch
        {
            0 => "0",
            < 0.001 => $"{value:0.0e0}",
            < 1000 => $"{value:0.000}",
            _ => $"{value:#,0.0}",
        };

    public static string Units(bool hasCreep) =>
        hasCreep ? "reference cycles, or reference hours for creep" : "reference cycles";

    public static string Clock(double seconds) =>
        $"{(long)(seconds / 3600)}:{(long)(seconds % 3600 / 60):00}:{(long)(seconds % 60):00}";

    /// <summary>Life used, released, left, and the share left. What is left is rounded down.</summary>
    public static string[] Life(double consumed, double released) =>
        [
            Cycles(consumed),
            $"{released:#,0.0}",
            $"{Math.Floor(10 * (released - consumed)) / 10:#,0.0}",
            ShareLeft((released - consumed) / released),
        ];

    public static string ShareLeft(double? share) =>
        share is null ? "unknown"
        : share <= 0 ? "EXPIRED"
        : $"{Math.Floor(10_000 * share.Value) / 100:0.00} %";

    /// <summary>Whole hours, rounded down; nothing for null.</summary>
    public static string Hours(double? hours) =>
        hours is null ? ""
        : hours > 1e7 ? "over 10 million"
        : $"{Math.Truncate(hours.Value) + 0:#,0}";

    /// <summary>A line for the run's own flags, and one for each signal or area that has some.</summary>
    public static string Flags(IEnumerable<string> flags)
    {
        static string Line(IGrouping<string?, string> owner) =>
            (owner.Key is null ? "" : $"{owner.Key}: ") + string.Join(", ", owner);
        IEnumerable<IGrouping<string?, string>> byOwner = flags
            .Select(flag => flag.Split(':', 2))
            .GroupBy(parts => parts.ElementAtOrDefault(1), parts => parts[0]);
        return string.Join("\n", byOwner.Select(Line));
    }
}
