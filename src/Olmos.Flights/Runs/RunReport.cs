using System.Text.Json.Serialization;
using Olmos.Core.Damage;
using Olmos.Core.Plausibility;
using Olmos.Core.Runs;
using Olmos.Core.Tables;

namespace Olmos.Flights.Runs;

internal enum RunStatus
{
    Measured,
    Estimated,
}

internal enum Regime
{
    Initiation,
    Propagation,
    Creep,
    Counter,
}

/// <summary>
/// What a run booked to one area. A replay also knows what was measured; a unit also knows the part's serial number.
/// </summary>
internal sealed record AreaReport(
    Regime Regime,
    double Damage,
    string Part,
    double? MeasuredDamage = null,
    string? Serial = null
);

/// <summary>A run as the JSON formats give it, whether it was replayed or downloaded.</summary>
internal sealed record RunReport(
    RunStatus Status,
    RunStart Start,
    double DurationS,
    double FlightS,
    string[] Flags,
    Dictionary<string, AreaReport> Areas
)
{
    /// <summary>The recording's time at engine start.</summary>
    public double? StartS { get; init; }

    public DateTime? StartUtc { get; init; }

    /// <summary>The unit's number for the run, from 1.</summary>
    public int? Number { get; init; }

    /// <summary>Names the account book that <see cref="Number"/> counts in.</summary>
    public string? Unit { get; init; }

    public string? Engine { get; init; }

    /// <summary>The checksum of the tables that the unit held.</summary>
    public string? Tables { get; init; }

    /// <summary>What the creep accounts booked, in reference hours, by area. Null where the tables have none.</summary>
    public Dictionary<string, AreaReport>? Creep { get; init; }

    /// <summary>Null where the tables have none.</summary>
    public Dictionary<string, CounterReport>? Counters { get; init; }

    /// <summary>In order of time. Null where the tables have no limits.</summary>
    public ExceedanceReport[]? Exceedances { get; init; }

    /// <summary>Null unless the run had a steady cruise, and the tables ask for a trend.</summary>
    public TrendReport? Trend { get; init; }

    /// <summary>The areas, the creep accounts and the counters together, by account name.</summary>
    [JsonIgnore]
    public IEnumerable<KeyValuePair<string, AreaReport>> Accounts =>
        Areas
            .Concat(Creep?.Select(pair => KeyValuePair.Create(pair.Key + AccountTable.CreepEnding, pair.Value)) ?? [])
            .Concat(Counters?.Select(pair => KeyValuePair.Create(pair.Key, AsAccount(pair.Value))) ?? []);

    /// <summary>Its cycles are those that were flown: it is measured, and no signal failed in it.</summary>
    [JsonIgnore]
    public bool HasAllCycles =>
        Status == RunStatus.Measured && !Flags.Any(flag => flag.StartsWith("failed:", StringComparison.Ordinal));

    /// <param name="run">The monitor's result.</param>
    /// <param name="tables">Those of the monitor.</param>
    /// <param name="startS">The time at which it began, for those of its exceedances and its trend reading.</param>
    public static RunReport Of(RunResult run, EngineTables tables, double startS = 0)
    {
        double TimeOf(long step) => startS + (step - run.FirstStep) * EngineTables.StepSeconds;
        (string, AreaReport) Booked(AccountTable account, int i) =>
            (
                account.Name,
                new AreaReport(
                    account is CounterTable ? Regime.Counter : RegimeOf(run.IsPropagating(i)),
                    run.Damage(i),
                    account.Part,
                    run.MeasuredDamage(i)
                )
            );

        RunStatus status = run.IsEstimated ? RunStatus.Estimated : RunStatus.Measured;
        string[] flags = AllFlags(
            run.Faults,
            tables.Signals.Select(signal => signal.Name),
            run.SignalFaultBits,
            tables.Accounts.Select(account => account.Name),
            run.AreaFaultBits
        );
        var report = new RunReport(status, run.Start, run.DurationSeconds, run.FlightSeconds, flags, [])
        {
            Exceedances = run
                .Exceedances?.Records[..run.Exceedances.Count]
                .OrderBy(each => each.FirstStep)
                .Select(each => ExceedanceReport.Of(each, tables, TimeOf))
                .ToArray(),
            Trend = run.Trend is { IsTaken: true } reading ? TrendReport.Of(reading, tables, TimeOf) : null,
        };
        return report.With([.. tables.Accounts.Select(Booked)]);
    }

    /// <summary>The account's name in an entry of <see cref="Accounts"/>.</summary>
    public static string AccountOf(string key, AreaReport area) =>
        key.StartsWith($"{area.Part}/", StringComparison.Ordinal) ? key[(area.Part.Length + 1)..] : key;

    /// <summary>What one account booked; null if the run does not know it.</summary>
    public AreaReport? Of(string account) =>
        AccountTable.IsCreep(account) ? Creep?.GetValueOrDefault(AreaOfCreep(account))
        : Counters?.GetValueOrDefault(account) is { } counter ? AsAccount(counter)
        : Areas.GetValueOrDefault(account);

    public static Regime RegimeOf(bool isPropagating) => isPropagating ? Regime.Propagation : Regime.Initiation;

    public static string[] AllFlags(
        RunFaults run,
        IEnumerable<string> signals,
        int[] signalBits,
        IEnumerable<string> areas,
        int[] areaBits
    ) =>
        [
            .. FlagNames.Of(run),
            .. signals.SelectMany((name, i) => FlagNames.Of((SignalFaults)signalBits[i], name)),
            .. areas.SelectMany((name, i) => FlagNames.Of((AreaFaults)areaBits[i], name)),
        ];

    public RunReport With((string Name, AreaReport Booked)[] accounts)
    {
        var areas = accounts
            .Where(account => !AccountTable.IsCreep(account.Name) && account.Booked.Regime != Regime.Counter)
            .ToDictionary();
        var counters = accounts
            .Where(account => account.Booked.Regime == Regime.Counter)
            .ToDictionary(
                each => each.Name,
                each => new CounterReport(
                    each.Booked.Damage,
                    each.Booked.Part,
                    each.Booked.MeasuredDamage,
                    each.Booked.Serial
                )
            );
        var creep = accounts
            .Where(account => AccountTable.IsCreep(account.Name))
            .ToDictionary(
                account => AreaOfCreep(account.Name),
                account => account.Booked with { Regime = Regime.Creep }
            );
        return this with
        {
            Areas = areas,
            Creep = creep.Count > 0 ? creep : null,
            Counters = counters.Count > 0 ? counters : null,
        };
    }

    private static AreaReport AsAccount(CounterReport counter) =>
        new(Regime.Counter, counter.Cycles, counter.Part, counter.MeasuredCycles, counter.Serial);

    private static string AreaOfCreep(string account) => account[..^AccountTable.CreepEnding.Length];
}
