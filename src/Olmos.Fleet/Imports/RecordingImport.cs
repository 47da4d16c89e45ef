using System.Runtime.InteropServices;
using System.Security.Cryptography;
using System.Text;
using Olmos.Core.Tables;
using Olmos.Fleet.Ledger;
using Olmos.Fleet.Lives;
using Olmos.Flights.Replays;
using Olmos.Flights.Runs;
using Olmos.Input;

namespace Olmos.Fleet.Imports;

/// <summary>
/// Books replayed recordings to the parts on an engine. A run is known by its engine, its start time and its core
/// speed at every step, so the same flight is booked once however its file was saved.
/// </summary>
internal sealed class RecordingImport : IReplayObserver
{
    /// <summary>
    /// Two minutes. Two runs that agree for so long may be one flight, cut short in one of the files.
    /// </summary>
    private const int OpeningSteps = 240;

    /// <summary>Half an hour. After a longer stop, a restart books no more than a cold start does.</summary>
    private const double WarmS = 1800;

    private readonly LedgerWriter _writer;
    private readonly FleetState _fleet;
    private readonly string _engine;
    private readonly string _source;
    private readonly EngineTables _tables;
    private readonly RecordedParts _parts;
    private readonly StoredShutdowns _shutdowns;
    private readonly CycleCollector _cycles;
    private readonly Dictionary<int, (int Steps, ulong Opening, ulong Whole)> _speedHashes = [];

    /// <param name="writer">Takes the entries.</param>
    /// <param name="engine">The engine's serial number.</param>
    /// <param name="image">The tables to replay with.</param>
    /// <param name="declaration">The parts.</param>
    public RecordingImport(LedgerWriter writer, string engine, byte[] image, PartsDeclaration declaration)
    {
        _writer = writer;
        _fleet = FleetState.Of(writer.Ledger);
        _engine = engine;
        _source = LedgerRoster.RecordingsPrefix + engine;
        _tables = EngineTables.Load(image);
        writer.AddTables(Checksum, image);
        _parts = new RecordedParts(_fleet, engine, _tables, declaration);
        _shutdowns = new StoredShutdowns(writer.Ledger, _source, string.Join('\n', [Checksum, .. BookedTo]));
        Replay = new Replay(_parts.Before) { Before = _shutdowns.Before };
        Replay.Observe(this);
        _cycles = new CycleCollector(Replay);
    }

    /// <summary>Play the recordings through this, then call <see cref="Apply"/>.</summary>
    public Replay Replay { get; }

    public List<string> Warnings { get; } = [];

    /// <summary>Each position with its serial number.</summary>
    public IEnumerable<string> BookedTo =>
        _parts.Roster.Select(account => $"{account.Part} {account.Serial}").Distinct();

    private string Checksum => $"{_tables.Checksum:x8}";

    /// <summary>Returns how many runs were new.</summary>
    public int Apply()
    {
        int first = (int)((long?)_writer.Ledger.Scalar("SELECT max(number) FROM runs WHERE source = $1", _source) ?? 0);
        int number = first;
        DateTime? firstUtc = null;
        foreach ((int i, ReplayedRun run) in Replay.Runs.Index())
        {
            string opening = Digest(run.Report, _speedHashes[i + 1].Opening);
            string fingerprint = opening + Digest(run.Report, _speedHashes[i + 1].Whole);

            // A ledger may know the run by its local time, from a copy of the log that was read without the offset.
            RunReport local = run.Report with { StartUtc = run.Report.StartUtc + (run.ClockOffset ?? default) };
            string localFingerprint =
                Digest(local, _speedHashes[i + 1].Opening) + Digest(local, _speedHashes[i + 1].Whole);
            const string Find = "SELECT 1 FROM runs WHERE fingerprint IN ($1, $2)";
            if (_writer.Ledger.Scalar(Find, fingerprint, localFingerprint) is not null)
            {
                continue;
            }

            Check(run, opening);
            firstUtc ??= run.Report.StartUtc;
            byte[]? cycles = run.Report.HasAllCycles
                ? StoredCycles.Write(Enumerable.Range(0, _tables.AreaCount).Select(area => _cycles.Of(i, area)))
                : null;
            _writer.AddRun(
                _source,
                ++number,
                _writer.Roster(_source, _engine, Checksum, _parts.Roster),
                _parts.WithEstimates(WithLostRestart(run)),
                isFill: false,
                fingerprint,
                cycles
            );
            _shutdowns.Add(number, Replay.LeftOvers[i]);
        }

        if (number == first)
        {
            _parts.RefuseAnyRaise();
            return 0;
        }

        DateTime? lastUtc = Replay.Runs.Max(run => run.Report.StartUtc);
        foreach ((AccountKey account, Statement said) in _parts.Statements(first, firstUtc, number, lastUtc))
        {
            _writer.AddStatement(account, said);
        }

        Warnings.AddRange(
            _parts.Dropped.Select(life =>
                $"these tables lack '{life.Key.Name}' of {life.Key.Part}, so it booked its β estimate"
            )
        );
        if (_fleet.Contents.Readouts.Any(readout => readout.Engine == _engine))
        {
            Warnings.Add(
                "a unit books this engine's runs too; if it booked these, they now count twice and need a correction"
            );
        }

        return number - first;
    }

    public void Counted(int run, double timeS, double[] values, int[]? faults, double[] metalK, double[] stressMpa)
    {
        ref (int Steps, ulong Opening, ulong Whole) hash = ref CollectionsMarshal.GetValueRefOrAddDefault(
            _speedHashes,
            run,
            out _
        );
        if (faults is not null && Replay.IsRunTime(timeS))
        {
            // FNV-1a over the speed in tenths of a percent, so that a change of unit or of digits does not alter it.
            hash.Whole = (hash.Whole ^ (ulong)(long)(10 * values[_tables.Run.CoreSpeed] + 0.4321)) * 0x100000001B3;
            hash.Opening = ++hash.Steps <= OpeningSteps ? hash.Whole : hash.Opening;
        }
    }

    private string Digest(RunReport run, ulong speedHash)
    {
        object? start = (object?)LedgerFile.Seconds(run.StartUtc) ?? run.StartS;
        byte[] identity = Encoding.UTF8.GetBytes($"{_engine}\n{start}\n{speedHash}");
        return Convert.ToHexString(SHA256.HashData(identity))[..16];
    }

    /// <summary>
    /// The ledger may already have the run that followed this one, booked without its heat and its open cycles. Those
    /// could have made one more cycle: the reference cycle, or as much again as this run if that is more.
    /// </summary>
    private RunReport WithLostRestart(ReplayedRun run)
    {
        RunReport report = run.Report;
        if (report.StartUtc is not { } start || Overlapping(start, report.DurationS + WarmS) is not { } next)
        {
            return report;
        }

        Warnings.Add(
            $"{run.File}: run {next.Number} followed within {WarmS / 60} minutes and was "
                + "booked without knowing of this "
                + "one, so this one books a margin for the warm restart; import such flights together or oldest first"
        );
        static AreaReport Raised(AreaReport area) => area with { Damage = area.Damage + Math.Max(1, area.Damage) };
        return report with
        {
            Areas = report.Areas.ToDictionary(pair => pair.Key, pair => Raised(pair.Value)),
            Flags = [.. report.Flags.Union(["margin_added"])],
        };
    }

    private LedgerRun? Overlapping(DateTime start, double durationS) =>
        _fleet.Contents.Runs.FirstOrDefault(other =>
            other.Roster.Engine == _engine
            && other.StartUtc < start.AddSeconds(durationS)
            && start < other.StartUtc.Value.AddSeconds(other.DurationS)
        );

    private void Check(ReplayedRun run, string opening)
    {
        if (run.Report.StartUtc is { } start && Overlapping(start, run.Report.DurationS) is { } twin)
        {
            throw new Place(run.File).Error(
                $"the run at {start:u} overlaps run {twin.Number} that the ledger has for this engine; "
                    + "compare them with 'olmos fleet audit', and book a difference with 'olmos fleet correct'"
            );
        }

        _parts.RequireFittedBy(run.Report.StartUtc);

        // 'G' sorts after every hexadecimal digit, so this finds the fingerprints that begin with the opening.
        const string FindAlike = "SELECT number FROM runs WHERE fingerprint > $1 AND fingerprint < $1 || 'G'";
        if (_writer.Ledger.Scalar(FindAlike, opening) is long alike)
        {
            Warnings.Add(
                $"{run.File}: a run begins just like recorded run {alike} of this engine; if they are one flight, "
                    + "it now counts twice and needs a correction"
            );
        }
    }
}
