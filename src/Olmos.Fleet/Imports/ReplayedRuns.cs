using Olmos.Fleet.Ledger;
using Olmos.Flights.Replays;

namespace Olmos.Fleet.Imports;

/// <summary>Some recordings, played with one set of parts.</summary>
internal sealed class ReplayedRuns
{
    private readonly Replay _replay;
    private readonly ProfileCollector _profiles;
    private readonly CycleCollector _cycles;

    public ReplayedRuns(
        Build build,
        Journal journal,
        Action<Replay> play,
        Func<Incoming, Fate> fateOf,
        LedgerRun? firstReplaced = null
    )
    {
        Build = build;
        _replay = new Replay(build.Before()) { Before = utc => StoredReplays.Before(journal, build.Roster, utc) };
        (_profiles, _cycles) = (new ProfileCollector(_replay), new CycleCollector(_replay));
        _replay.Beginning = new LifeAtTheTime(build, _replay, index => fateOf(Incoming(index)), firstReplaced).Set;
        play(_replay);
    }

    public Build Build { get; }

    public int Count => _replay.Runs.Count;

    public IReadOnlyList<ReplayedRun> Runs => _replay.Runs;

    /// <summary>A ledger may know a run by its local time, from a copy of the log without the offset.</summary>
    public Incoming Incoming(int index)
    {
        ReplayedRun run = Runs[index];
        return new Incoming(
            run.Report,
            Build.Roster,
            _profiles.ProfileOf(index),
            [run.Report.StartUtc, run.Report.StartUtc + (run.ClockOffset ?? default)],
            (engine, start) => _profiles.Schema1Fingerprint(index, engine, start),
            run.File
        );
    }

    public void Store(LedgerFile file, int index, long entry, FlightProfile profile)
    {
        IEnumerable<int> areas = Enumerable.Range(0, _replay.Accounts.Tables.AreaCount);
        byte[]? cycles = Runs[index].Report.HasAllCycles
            ? StoredCycles.Write(areas.Select(area => _cycles.Of(index, area)))
            : null;
        StoredReplays.Add(file, entry, profile, _replay.LeftOvers[index], cycles);
    }
}
