using Olmos.Core.Tables;

namespace Olmos.Flights.Recordings;

/// <summary>What to tell the user about how a recording was read.</summary>
internal static class RecordingNotes
{
    /// <summary>Sampled more slowly than this, a throttle movement can pass unseen.</summary>
    private const double SlowSpeedPeriodS = 2.5;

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

            return tables.HasSubstitute(index) ? "not recorded, so substituted" : "not recorded";
        }

        IEnumerable<string> sources = tables.Signals.Select((signal, i) => $"{signal.Name} {SourceOf(signal, i)}");
        return $"{recording.Path}: {string.Join("; ", sources)}";
    }

    /// <summary>Ask once the recording has been played, because a wrong unit may show only at its end.</summary>
    public static string[] Doubts(Recording recording) => [.. SlowSpeeds(recording), .. recording.UnitDoubts];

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
