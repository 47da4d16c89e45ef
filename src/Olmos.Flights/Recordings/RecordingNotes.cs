using Olmos.Core.Tables;

namespace Olmos.Flights.Recordings;

/// <summary>What to tell the user about how a recording was read.</summary>
internal static class RecordingNotes
{
    /// <summary>Sampled more slowly than this, a throttle movement can pass unseen.</summary>
    private const double SlowSpeedPeriodS = 2.5;

    private const int MostFilesNamed = 20;

    /// <summary>Says where each signal comes from.</summary>
    public static string Origin(Recording recording, EngineTables tables, RecordingOptions options)
    {
        string SourceOf(SignalTable signal, int index)
        {
            if (recording.Columns.FirstOrDefault(column => column.Index == index) is { } found)
            {
                return $"from '{found.Column.Header}' in {found.Unit.Name}";
            }

            if (options.Assumed.TryGetValue(signal.Name, out double value))
            {
                return $"assumed {value} {SignalColumn.StandardUnit(signal.Kind).Name}";
            }

            return tables.HasSubstitute(index) && !signal.ShowsLoad ? "not recorded, so substituted" : "not recorded";
        }

        IEnumerable<string> sources = tables.Signals.Select((signal, i) => $"{signal.Name} {SourceOf(signal, i)}");
        return $"{string.Join("; ", sources)}; time from {recording.TimeSource}";
    }

    /// <summary>
    /// A line for each file, or for each way of reading them: where they are many, or where the list of runs names
    /// them, as it does for tables with the manuals' rules.
    /// </summary>
    public static string[] Origins(IReadOnlyCollection<(string Path, string Origin)> files, EngineTables tables) =>
        files.Count <= (tables.Rules.IsAny ? 1 : MostFilesNamed)
            ? [.. files.Select(file => $"{file.Path}: {file.Origin}")]
            :
            [
                .. files
                    .GroupBy(file => file.Origin)
                    .Select(same =>
                        $"{same.First().Path}{(same.Count() > 1 ? $" and {same.Count() - 1} more" : "")}: {same.Key}"
                    ),
            ];

    /// <summary>Ask once the recording has been played, because a wrong unit may show only at its end.</summary>
    public static string[] Doubts(Recording recording) => [.. recording.Warnings, .. SlowSpeeds(recording)];

    private static IEnumerable<string> SlowSpeeds(Recording recording)
    {
        foreach ((SignalColumn column, double periodS) in recording.Columns.Zip(recording.PeriodsS))
        {
            if (column.Signal.Kind == SignalKind.Speed && periodS > SlowSpeedPeriodS)
            {
                yield return $"{recording.Path}: {column.Signal.Name} is sampled every {periodS:G4} s, "
                    + "so faster cycles are not counted";
            }
        }
    }
}
