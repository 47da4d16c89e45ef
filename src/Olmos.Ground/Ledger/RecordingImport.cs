using System.Runtime.InteropServices;
using System.Security.Cryptography;
using Olmos.Analysis.Forecasts;
using Olmos.Core.Accounts;
using Olmos.Core.Tables;
using Olmos.Ground.Fleet;
using Olmos.Ground.Replays;
using Olmos.Ground.Runs;
using Olmos.Input;

namespace Olmos.Ground.Ledger;

/// <summary>
/// Books replayed recordings to the parts on an engine. A run is known by its engine, its start time and its core
/// speed at every step, so the same flight is booked once however its file was saved or cut.
/// </summary>
internal sealed class RecordingImport : IReplayObserver
{
    public const string SourcePrefix = "recordings of ";

    private readonly LedgerWriter _writer;
    private readonly FleetState _fleet;
    private readonly string _engine;
    private readonly string _source;
    private readonly EngineTables _tables;
    private readonly AccountKey[] _accounts;
    private readonly CycleCollector _cycles;
    private readonly Dictionary<int, ulong> _speedHashes = [];

    /// <param name="writer">Takes the entries.</param>
    /// <param name="engine">The engine's serial number.</param>
    /// <param name="image">The tables to replay with.</param>
    /// <param name="serials">The parts that the user names. The others are those that the ledger has on the engine.</param>
    /// <param name="priorLife">The life of an account that is new to the ledger, or null if the user has not said.</param>
    public RecordingImport(LedgerWriter writer, string engine, byte[] image, IReadOnlyDictionary<string, string> serials, Func<string, double?> priorLife)
    {
        _writer = writer;
        _fleet = new FleetState(new LedgerContents(writer.Ledger));
        _engine = engine;
        _source = SourcePrefix + engine;
        _tables = EngineTables.Load(image);
        writer.AddTables(Checksum, image);
        _accounts = [.. _tables.Accounts.Select(table => new AccountKey(table.Part, serials.GetValueOrDefault(table.Part) ?? SerialOn(table.Part), table.Name))];
        var before = new LifeAccounts(_tables);
        foreach ((int i, AccountKey account) in _accounts.Index())
        {
            before.SetConsumedCycles(i, _fleet.Accounts.GetValueOrDefault(account)?.Consumed ?? priorLife(account.Name) ?? throw new InputException(
                $"the ledger does not know '{account.Name}' of {account.Part} {Spelling.Quote(account.Serial)}; give its life with --consumed {account.Name}=CYCLES, or say --new"));
        }

        Before = before.Copy();
        Replay = new Replay(before);
        Replay.Observe(this);
        _cycles = new CycleCollector(Replay);
    }

    /// <summary>Play the recordings through this, then call <see cref="Apply"/>.</summary>
    public Replay Replay { get; }

    /// <summary>True if a unit books this engine's runs too, so that a recording without dates could be counted twice.</summary>
    public bool HasUnit => _fleet.Contents.Readouts.Any(readout => readout.Engine == _engine);

    private LifeAccounts Before { get; }

    private string Checksum => $"{_tables.Checksum:x8}";

    /// <summary>A run's cycles for each area, as they are stored: a count, then minimum, maximum and temperature of each.</summary>
    public static StressCycle[][] ReadCycles(byte[] blob)
    {
        var areas = new List<StressCycle[]>();
        for (ReadOnlySpan<double> left = MemoryMarshal.Cast<byte, double>(blob); !left.IsEmpty; left = left[(1 + 3 * areas[^1].Length)..])
        {
            areas.Add(MemoryMarshal.Cast<double, StressCycle>(left.Slice(1, 3 * (int)left[0])).ToArray());
        }

        return [.. areas];
    }

    /// <summary>Returns how many runs were new.</summary>
    public int Apply()
    {
        int first = (int)((long?)_writer.Ledger.Scalar("SELECT max(number) FROM runs WHERE source = $1", _source) ?? 0);
        int number = first;
        foreach ((int i, ReplayedRun run) in Replay.Runs.Index())
        {
            string fingerprint = Convert.ToHexString(SHA256.HashData(System.Text.Encoding.UTF8.GetBytes(
                $"{_engine}\n{(object?)LedgerFile.Seconds(run.Report.StartUtc) ?? run.Report.StartS}\n{_speedHashes[i + 1]}")))[..32];
            if (_writer.Ledger.Scalar("SELECT 1 FROM runs WHERE fingerprint = $1", fingerprint) is not null)
            {
                continue;
            }

            RefuseOverlap(run);
            if (number == first)
            {
                DeclareParts(first, run.Report.StartUtc);
            }

            double[] cycles = [.. Enumerable.Range(0, _tables.AreaCount).Select(area => _cycles.Of(i, area))
                .SelectMany(list => list.SelectMany(cycle => new[] { cycle.MinMpa, cycle.MaxMpa, cycle.TemperatureK }).Prepend(list.Length))];
            _writer.AddRun(
                _source, ++number, _writer.Roster(_source, _engine, Checksum, _accounts), run.Report, isFill: false, fingerprint,
                run.Report.Status == RunStatus.Measured ? MemoryMarshal.AsBytes<double>(cycles).ToArray() : null);
        }

        return number - first;
    }

    public void Counted(int run, double timeS, double[] values, int[]? faults, double[] metalK, double[] stressMpa)
    {
        // FNV-1a over the speed in tenths of a percent, so that a change of unit or of digits does not alter it.
        ref ulong hash = ref CollectionsMarshal.GetValueRefOrAddDefault(_speedHashes, run, out _);
        hash = faults is null ? hash : (hash ^ (ulong)(long)(10 * values[_tables.Run.CoreSpeed] + 0.4321)) * 0x100000001B3;
    }

    private string SerialOn(string part) => _fleet.Parts.FirstOrDefault(each => each.Part == part && each.IsFitted && each.Engine == _engine)?.Serial
        ?? throw new InputException($"the ledger has no {part} on engine {Spelling.Quote(_engine)}; name it with --part {part}=SERIAL");

    private void RefuseOverlap(ReplayedRun run)
    {
        if (run.Report.StartUtc is { } start && _fleet.Contents.Runs.FirstOrDefault(other => other.Roster.Engine == _engine
            && other.StartUtc < start.AddSeconds(run.Report.DurationS) && start < other.StartUtc.Value.AddSeconds(other.DurationS)) is { } twin)
        {
            throw new Place(run.File).Error(
                $"the run at {start:u} overlaps run {twin.Number} that the ledger has for this engine; compare them with 'olmos fleet audit', and book a difference with 'olmos fleet correct'");
        }
    }

    /// <summary>Records a fitting for each part that is new on this engine, and a removal for the one that it replaces.</summary>
    private void DeclareParts(int afterRun, DateTime? utc)
    {
        foreach (AccountLife old in _fleet.Accounts.Values.Where(life => !_accounts.Contains(life.Key) && life.Stints[^1] is { IsOpen: true } stint && stint.Source == _source))
        {
            _writer.AddStatement(old.Key, old.Latest! with { AfterRun = afterRun, AfterAction = afterRun, Kind = StatementKind.Removed, Utc = utc, Consumed = 0, IsKnown = false });
        }

        foreach ((int i, AccountTable table) in _tables.Accounts.Index())
        {
            // The life of a part that the ledger knows is not stated again, so it cannot be mistaken for life used elsewhere.
            AccountLife? known = _fleet.Accounts.GetValueOrDefault(_accounts[i]);
            bool isOnEngine = known?.Stints.Any(stint => stint.IsOpen && stint.Source == _source) == true;
            _writer.AddStatement(_accounts[i], new Statement(
                _source, afterRun, afterRun, isOnEngine ? StatementKind.Seen : StatementKind.Fitted, _engine, Checksum, utc, known is null ? Before.ConsumedCycles(i) : 0, known is null,
                table.ReleasedLife, Math.Max(table.InitiationBetaPerHour, table.PropagationBetaPerHour)));
        }
    }
}
