using Olmos.Core.Damage;
using Olmos.Core.Plausibility;
using Olmos.Core.Runs;
using Olmos.Core.Tables;
using Olmos.Firmware.Store;

namespace Olmos.Ground.Runs;

internal enum RunStatus
{
    Measured,
    Estimated,
}

internal enum Regime
{
    Initiation,
    Propagation,
}

/// <summary>What a run booked to one area. A replay also knows what was measured; a unit also knows the part's serial number.</summary>
internal sealed record AreaReport(Regime Regime, double Damage, string Part, double? MeasuredDamage = null, string? Serial = null);

/// <summary>A run as the JSON formats give it, whether it was replayed or downloaded.</summary>
internal sealed record RunReport(RunStatus Status, RunStart Start, double DurationS, double FlightS, string[] Flags, Dictionary<string, AreaReport> Areas)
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

    public static RunReport Of(RunResult run, EngineTables tables) => new(
        run.IsEstimated ? RunStatus.Estimated : RunStatus.Measured,
        run.Start,
        run.DurationSeconds,
        run.FlightSeconds,
        AllFlags(run.Faults, tables.Signals.Select(signal => signal.Name), run.SignalFaultBits, tables.Areas.Select(area => area.Name), run.AreaFaultBits),
        tables.Areas.Index().ToDictionary(
            area => area.Item.Name,
            area => new AreaReport(RegimeOf(run.IsPropagating(area.Index)), run.Damage(area.Index), area.Item.Part, run.MeasuredDamage(area.Index))));

    public static RunReport Of(int number, RunEntry run, Roster roster) => new(
        run.IsEstimated ? RunStatus.Estimated : RunStatus.Measured,
        run.Start,
        run.Steps * EngineTables.StepSeconds,
        run.AirborneSteps * EngineTables.StepSeconds,
        AllFlags(run.Faults, roster.Signals, run.SignalFaults, roster.Areas, run.AreaBits),
        roster.Areas.Index().ToDictionary(
            area => KeyOf(roster, area.Index),
            area => new AreaReport(
                RegimeOf((run.AreaBits[area.Index] & RunEntry.Propagating) != 0), run.Damage[area.Index], roster.Parts[area.Index], Serial: roster.Serials[area.Index])))
    {
        Number = number,
        StartUtc = Utc(run.StartUtcSeconds),
        Unit = $"{roster.BookId:x16}",
        Engine = roster.Engine,
        Tables = roster.TablesChecksum == 0 ? null : $"{roster.TablesChecksum:x8}",
    };

    /// <summary>The unit's time, in which zero means that its clock was not set.</summary>
    public static DateTime? Utc(long seconds) => seconds is > 0 and < 1L << 37 ? DateTime.UnixEpoch.AddSeconds(seconds) : null;

    /// <summary>The area's name in an entry of <see cref="Areas"/>.</summary>
    public static string AreaOf(string key, AreaReport area) => key.EndsWith($" of {area.Part}", StringComparison.Ordinal) ? key[..^(area.Part.Length + 4)] : key;

    // Tables that move an area to another part leave two accounts of one name, until the old part is removed.
    private static string KeyOf(Roster roster, int index) =>
        roster.Areas.Count(name => name == roster.Areas[index]) > 1 ? $"{roster.Areas[index]} of {roster.Parts[index]}" : roster.Areas[index];

    private static Regime RegimeOf(bool isPropagating) => isPropagating ? Regime.Propagation : Regime.Initiation;

    private static string[] AllFlags(RunFaults run, IEnumerable<string> signals, int[] signalBits, IEnumerable<string> areas, int[] areaBits) =>
    [
        .. FlagNames.Of(run),
        .. signals.SelectMany((name, i) => FlagNames.Of((SignalFaults)signalBits[i], name)),
        .. areas.SelectMany((name, i) => FlagNames.Of((AreaFaults)areaBits[i], name)),
    ];
}
