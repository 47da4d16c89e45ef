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

    /// <summary>The areas and the creep accounts together, by account name.</summary>
    [JsonIgnore]
    public IEnumerable<KeyValuePair<string, AreaReport>> Accounts =>
        Creep is null
            ? Areas
            : Areas.Concat(Creep.Select(pair => KeyValuePair.Create(pair.Key + AccountTable.CreepEnding, pair.Value)));

    /// <summary>Its cycles are those that were flown: it is measured, and no signal failed in it.</summary>
    [JsonIgnore]
    public bool HasAllCycles =>
        Status == RunStatus.Measured && !Flags.Any(flag => flag.StartsWith("failed:", StringComparison.Ordinal));

    public static RunReport Of(RunResult run, EngineTables tables)
    {
        (string, AreaReport) Booked(AccountTable account, int i) =>
            (
                account.Name,
                new AreaReport(RegimeOf(run.IsPropagating(i)), run.Damage(i), account.Part, run.MeasuredDamage(i))
            );

        RunStatus status = run.IsEstimated ? RunStatus.Estimated : RunStatus.Measured;
        string[] flags = AllFlags(
            run.Faults,
            tables.Signals.Select(signal => signal.Name),
            run.SignalFaultBits,
            tables.Accounts.Select(account => account.Name),
            run.AreaFaultBits
        );
        var report = new RunReport(status, run.Start, run.DurationSeconds, run.FlightSeconds, flags, []);
        return report.With([.. tables.Accounts.Select(Booked)]);
    }

    /// <summary>The account's name in an entry of <see cref="Accounts"/>.</summary>
    public static string AccountOf(string key, AreaReport area) =>
        key.StartsWith($"{area.Part}/", StringComparison.Ordinal) ? key[(area.Part.Length + 1)..] : key;

    /// <summary>What one account booked; null if the run does not know it.</summary>
    public AreaReport? Of(string account) =>
        AccountTable.IsCreep(account)
            ? Creep?.GetValueOrDefault(AreaOfCreep(account))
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
        var areas = accounts.Where(account => !AccountTable.IsCreep(account.Name)).ToDictionary();
        var creep = accounts
            .Where(account => AccountTable.IsCreep(account.Name))
            .ToDictionary(
                account => AreaOfCreep(account.Name),
                account => account.Booked with { Regime = Regime.Creep }
            );
        return this with { Areas = areas, Creep = creep.Count > 0 ? creep : null };
    }

    private static string AreaOfCreep(string account) => account[..^AccountTable.CreepEnding.Length];
}
