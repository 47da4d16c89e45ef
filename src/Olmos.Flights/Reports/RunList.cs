using Olmos.Flights.Replays;
using Olmos.Flights.Runs;
using Olmos.Reports;

namespace Olmos.Flights.Reports;

/// <summary>A row for each run, which begins with its label and ends with its flags.</summary>
internal static class RunList
{
    /// <param name="runs">With their labels.</param>
    /// <param name="replayed">The same runs, if they come from recordings.</param>
    public static Listing Of(IReadOnlyList<(string Label, RunReport Report)> runs, IReadOnlyList<ReplayedRun>? replayed)
    {
        RunReport Run(int i) => runs[i].Report;
        bool hasRules = runs.Any(run => run.Report is { Counters: not null } or { Exceedances: not null });
        bool hasOrigins = hasRules && replayed is not null;
        string[] files = [.. (replayed ?? []).Select(run => run.File).Distinct()];
        bool areNamesEnough = files.DistinctBy(Path.GetFileName).Count() == files.Length;

        // Only metal can be cold or warm.
        (string Header, bool IsShown, Func<int, string> Cell)[] all =
        [
            ("Run", true, i => runs[i].Label),
            ("File", hasOrigins && files.Length > 1, i =>
                areNamesEnough ? Path.GetFileName(replayed![i].File) : replayed![i].File
            ),
            ("Began", hasOrigins && runs.Any(run => run.Report.StartUtc is not null), i => $"{Run(i).StartUtc:u}"),
            (">Duration", true, i => Figures.Clock(Run(i).DurationS)),
            ("Start", !hasRules || runs.Any(run => run.Report.Areas.Count > 0), i => FlagNames.Name(Run(i).Start)),
            ("Status", true, i => FlagNames.Name(Run(i).Status)),
            ("Flags", true, i => Figures.Flags(Run(i).Flags)),
        ];
        var shown = Array.FindAll(all, column => column.IsShown);
        return new(
            "Runs",
            [.. shown.Select(column => column.Header)],
            [.. runs.Select((_, i) => Array.ConvertAll(shown, column => column.Cell(i)))]
        );
    }
}
