using Olmos.Core.Limits;
using Olmos.Core.Tables;

namespace Olmos.Flights.Runs;

/// <summary>A level of a ladder, and for how long the signal was beyond it.</summary>
internal sealed record LevelReport(double Value, double AllowedS, double BeyondS);

/// <summary>The samples around an exceedance, one a second, in the model's units. Null stands for none.</summary>
/// <param name="StartS">The time of the first.</param>
/// <param name="Signals">By name.</param>
internal sealed record SnapshotReport(double StartS, Dictionary<string, double?[]> Signals);

/// <summary>
/// An exceedance as the JSON formats give it. It says all that is needed to read it without the tables.
/// </summary>
/// <param name="Limit">Its name in the tables.</param>
/// <param name="StartS">When the first level was crossed: the recording's time or, from a unit, since the run
/// began.</param>
/// <param name="DurationS">The time beyond that level.</param>
/// <param name="Peak">The furthest value.</param>
/// <param name="Unit">Of the peak and the levels: that in which the limit was typed.</param>
/// <param name="Signal">What the limit is on.</param>
/// <param name="IsLow">It is a lowest value.</param>
/// <param name="Levels">The ladder.</param>
/// <param name="Level">The highest whose time was passed, from 0.</param>
internal sealed record ExceedanceReport(
    string Limit,
    double StartS,
    double DurationS,
    double Peak,
    string Unit,
    string Signal,
    bool IsLow,
    LevelReport[] Levels,
    int Level
)
{
    /// <summary>How many stays it stands for, where a run had more than it has records for.</summary>
    public int? Stays { get; init; }

    /// <summary>The signal, the samples or the power ended first, so it may have been longer and higher.</summary>
    public bool? IsCutShort { get; init; }

    public SnapshotReport? Snapshot { get; init; }

    /// <param name="record">The monitor's.</param>
    /// <param name="tables">Those of the monitor.</param>
    /// <param name="timeOf">The time of one of the monitor's steps.</param>
    public static ExceedanceReport Of(Exceedance record, EngineTables tables, Func<long, double> timeOf) =>
        Of(record, tables.Rules.Limits[record.Limit], [.. tables.Signals.Select(signal => signal.Name)], timeOf);

    /// <summary>The same from what a unit's log keeps of the tables: the limit, and the signals' names.</summary>
    public static ExceedanceReport Of(Exceedance record, LimitTable limit, string[] signals, Func<long, double> timeOf)
    {
        double Typed(double value) => Math.Round((value - limit.UnitOffset) / limit.UnitScale, 6);
        double?[] Column(int signal) =>
            [
                .. record
                    .Snapshot.Chunk(signals.Length)
                    .Select(row => float.IsFinite(row[signal]) ? Math.Round(row[signal], 3) : (double?)null),
            ];
        LevelReport[] levels =
        [
            .. limit.Levels.Select(
                (value, i) =>
                    new LevelReport(
                        Typed(limit.Sign * value),
                        limit.Seconds[i],
                        record.Steps[i] * EngineTables.StepSeconds
                    )
            ),
        ];
        return new(
            limit.Name,
            timeOf(record.FirstStep),
            levels[0].BeyondS,
            Typed(record.Peak),
            limit.Unit,
            signals[limit.Signal],
            limit.Sign < 0,
            levels,
            record.Level
        )
        {
            Stays = record.Stays > 1 ? record.Stays : null,
            IsCutShort = record.IsCutShort ? true : null,
            Snapshot = new(
                timeOf(record.SnapshotStep) - Exceedance.SnapshotSeconds,
                Enumerable.Range(0, signals.Length).ToDictionary(i => signals[i], Column)
            ),
        };
    }
}
