using System.Runtime.InteropServices;
using System.Security.Cryptography;
using Olmos.Analysis.Forecasts;
using Olmos.Core.Accounts;
using Olmos.Core.Tables;
using Olmos.Ground.Downloads;
using Olmos.Ground.Fleet;
using Olmos.Ground.Replays;
using Olmos.Ground.Runs;
using Olmos.Input;

namespace Olmos.Ground.Ledger;

/// <summary>
/// Books replayed recordings to the parts on an engine. A run is known by its engine, its start time and its core
/// speed at every step, so the same flight is booked once however its file was saved.
/// </summary>
internal sealed class RecordingImport : IReplayObserver
{
    public const string SourcePrefix = "recordings of ";

    /// <summary>Two minutes. Two runs that agree for so long may be one flight, cut short in one of the files.</summary>
    private const int OpeningSteps = 240;

    // Within one run number, the end of one import's statements sorts before the beginning of the next one's.
    private const int AtEnd = 0;
    private const int AtBeginning = 1;

    private readonly LedgerWriter _writer;
    private readonly FleetState _fleet;
    private readonly string _engine;
    private readonly string _source;
    private readonly EngineTables _tables;
    private readonly AccountKey[] _accounts;

    // Accounts of the same parts that these tables lack. As on a unit, they book their β.
    private readonly AccountLife[] _dropped;
    private readonly CycleCollector _cycles;
    private readonly EngineParts _parts;
    private readonly IReadOnlyDictionary<string, string> _serials;
    private readonly IReadOnlyDictionary<string, double> _declared;
    private readonly Dictionary<int, (int Steps, ulong Opening, ulong Whole)> _speedHashes = [];

    /// <param name="writer">Takes the entries.</param>
    /// <param name="engine">The engine's serial number.</param>
    /// <param name="image">The tables to replay with.</param>
    /// <param name="serials">The parts that the user names. The others are those that the ledger has on the engine.</param>
    /// <param name="declared">The life that the user says an account had used before.</param>
    /// <param name="isNew">Any other account of a part that is new to the ledger had used none.</param>
    public RecordingImport(LedgerWriter writer, string engine, byte[] image, IReadOnlyDictionary<string, string> serials, IReadOnlyDictionary<string, double> declared, bool isNew)
    {
        _writer = writer;
        _fleet = new FleetState(new LedgerContents(writer.Ledger));
        _engine = engine;
        _source = SourcePrefix + engine;
        _parts = new EngineParts(_fleet, engine);
        (_serials, _declared) = (serials, declared);
        _tables = EngineTables.Load(image);
        writer.AddTables(Checksum, image);
        _accounts = [.. _tables.Accounts.Select(table => new AccountKey(table.Part, serials.GetValueOrDefault(table.Part) ?? _parts.SerialAt(table.Part), table.Name))];
        PartLife[] known = [.. _fleet.Parts.Where(part => _accounts.Any(account => account.Part == part.Part && account.Serial == part.Serial))];
        _dropped = [.. known.SelectMany(part => part.Accounts).Where(life => !_accounts.Contains(life.Key) && life.Latest is not null)];
        var before = new LifeAccounts(_tables);
        foreach ((int i, AccountKey account) in _accounts.Index())
        {
            bool isPartNew = known.All(part => part.Part != account.Part);
            before.SetConsumedCycles(i, new[] { InLedger(i), Declared(i), isNew && isPartNew ? 0 : null }.Max() ?? throw new InputException(
                $"the ledger does not know '{account.Name}' of {account.Part} {Spelling.Quote(account.Serial)}; give its life with --consumed {account.Name}=CYCLES"
                + (isPartNew ? ", or say --new" : "")));
            if (IsDeclaredAbove(i) && Known(i)!.Current is { IsRecorded: false, IsOpen: true } unit && unit.Engine == engine)
            {
                throw new InputException($"this engine's unit holds '{account.Name}', so --consumed cannot raise it from the ledger's {InLedger(i):0.0}; use 'olmos fleet correct'");
            }
        }

        Replay = new Replay(before);
        Replay.Observe(this);
        _cycles = new CycleCollector(Replay);
    }

    /// <summary>Play the recordings through this, then call <see cref="Apply"/>.</summary>
    public Replay Replay { get; }

    public List<string> Warnings { get; } = [];

    /// <summary>Each position with its serial number.</summary>
    public IEnumerable<string> BookedTo => _accounts.Select(account => $"{account.Part} {account.Serial}").Distinct();

    private IEnumerable<AccountKey> Roster => _accounts.Concat(_dropped.Select(life => life.Key));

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
        DateTime? lastUtc = Replay.Runs.Max(run => run.Report.StartUtc);
        foreach ((int i, ReplayedRun run) in Replay.Runs.Index())
        {
            string Digest(ulong hash) => Convert.ToHexString(SHA256.HashData(System.Text.Encoding.UTF8.GetBytes(
                $"{_engine}\n{(object?)LedgerFile.Seconds(run.Report.StartUtc) ?? run.Report.StartS}\n{hash}")))[..16];
            string opening = Digest(_speedHashes[i + 1].Opening);
            string fingerprint = opening + Digest(_speedHashes[i + 1].Whole);
            if (_writer.Ledger.Scalar("SELECT 1 FROM runs WHERE fingerprint = $1", fingerprint) is not null)
            {
                continue;
            }

            Check(run, opening);
            if (number == first)
            {
                DeclareParts(first, run.Report.StartUtc, lastUtc);
            }

            double[] cycles = [.. Enumerable.Range(0, _tables.AreaCount).Select(area => _cycles.Of(i, area))
                .SelectMany(list => list.SelectMany(cycle => new[] { cycle.MinMpa, cycle.MaxMpa, cycle.TemperatureK }).Prepend(list.Length))];
            _writer.AddRun(
                _source, ++number, _writer.Roster(_source, _engine, Checksum, Roster), WithEstimates(run.Report), isFill: false, fingerprint,
                run.Report.Status == RunStatus.Measured ? MemoryMarshal.AsBytes<double>(cycles).ToArray() : null);
        }

        if (number > first)
        {
            Conclude(number, lastUtc);
        }
        else if (Enumerable.Range(0, _accounts.Length).FirstOrDefault(IsDeclaredAbove, -1) is >= 0 and var raised)
        {
            throw new InputException($"no run is new, so --consumed cannot raise '{_accounts[raised].Name}' from the ledger's {InLedger(raised):0.0}; use 'olmos fleet correct'");
        }

        return number - first;
    }

    public void Counted(int run, double timeS, double[] values, int[]? faults, double[] metalK, double[] stressMpa)
    {
        ref (int Steps, ulong Opening, ulong Whole) hash = ref CollectionsMarshal.GetValueRefOrAddDefault(_speedHashes, run, out _);
        if (faults is not null)
        {
            // FNV-1a over the speed in tenths of a percent, so that a change of unit or of digits does not alter it.
            hash.Whole = (hash.Whole ^ (ulong)(long)(10 * values[_tables.Run.CoreSpeed] + 0.4321)) * 0x100000001B3;
            hash.Opening = ++hash.Steps <= OpeningSteps ? hash.Whole : hash.Opening;
        }
    }

    private AccountLife? Known(int account) => _fleet.Accounts.GetValueOrDefault(_accounts[account]);

    /// <summary>In the reference cycles of these tables.</summary>
    private double? InLedger(int account) => Known(account) is not { } life ? null
        : life.Consumed * (life.Latest is null ? 1 : Rescaling.Factor(life.Latest.Reference, _tables, _tables.Accounts[account], life.Consumed));

    private double? Declared(int account) => _declared.TryGetValue(_accounts[account].Name, out double cycles) ? cycles : null;

    private bool IsDeclaredAbove(int account) => Declared(account) > InLedger(account) + AccountLife.Rounding;

    private bool HasLeft(AccountKey account, DateTime? lastUtc) => _parts.HasLeftSince(account.Part, account.Serial, lastUtc);

    private RunReport WithEstimates(RunReport run) => run with
    {
        Areas = run.Accounts.Select(pair => pair.Value).Concat(_dropped.Select(life => new AreaReport(Regime.Initiation, life.Estimate(run.DurationS / 3600), life.Key.Part)))
            .Index().ToDictionary(each => $"{each.Index}", each => each.Item),
        Creep = null,
        Flags = [.. run.Flags, .. _dropped.Select(life => $"not_in_tables:{life.Key.Name}")],
    };

    private void Check(ReplayedRun run, string opening)
    {
        if (run.Report.StartUtc is { } start && _fleet.Contents.Runs.FirstOrDefault(other => other.Roster.Engine == _engine
            && other.StartUtc < start.AddSeconds(run.Report.DurationS) && start < other.StartUtc.Value.AddSeconds(other.DurationS)) is { } twin)
        {
            throw new Place(run.File).Error(
                $"the run at {start:u} overlaps run {twin.Number} that the ledger has for this engine; compare them with 'olmos fleet audit', and book a difference with 'olmos fleet correct'");
        }

        foreach (string position in _accounts.Select(account => account.Part).Except(_serials.Keys))
        {
            _parts.RequireFittedBy(position, run.Report.StartUtc);
        }

        if (_writer.Ledger.Scalar("SELECT number FROM runs WHERE fingerprint > $1 AND fingerprint < $1 || 'G'", opening) is long alike)
        {
            Warnings.Add($"{run.File}: a run begins just like recorded run {alike} of this engine; if they are one flight, it now counts twice and needs a correction");
        }
    }

    /// <summary>Records a fitting for each part that is new on this engine, and a removal for the one that it replaces.</summary>
    private void DeclareParts(int afterRun, DateTime? utc, DateTime? lastUtc)
    {
        Stint? Ours(AccountLife? life) => life?.Stints.Where(stint => stint.Source == _source).MaxBy(stint => stint.FirstImport) is { IsOpen: true } open ? open : null;
        string[] lookingBack = [.. _accounts.Where(account => HasLeft(account, lastUtc)).Select(account => account.Part)];
        foreach (AccountLife old in _fleet.Accounts.Values.Where(life => !Roster.Contains(life.Key) && !lookingBack.Contains(life.Key.Part) && Ours(life) is not null))
        {
            _writer.AddStatement(old.Key, Ours(old)!.Latest! with { AfterRun = afterRun, AfterAction = AtBeginning, Kind = StatementKind.Removed, Utc = utc, Consumed = 0, IsKnown = false });
        }

        foreach ((int i, AccountKey account) in Roster.Index())
        {
            // The ledger's own life is not stated again, so it cannot be mistaken for life used elsewhere.
            AccountLife? known = _fleet.Accounts.GetValueOrDefault(account);
            bool isInTables = i < _accounts.Length;
            bool goesOn = Ours(known) is { } stint && stint == known!.Stints[^1] && !(isInTables && IsDeclaredAbove(i)) && !lookingBack.Contains(account.Part);
            double? life = goesOn || !isInTables ? null : Declared(i) ?? (known is null ? 0 : null);
            Say(i, afterRun, AtBeginning, goesOn ? StatementKind.Seen : StatementKind.Fitted, utc, life);
        }
    }

    private void Conclude(int lastRun, DateTime? lastUtc)
    {
        // A flight from before a change of parts does not undo that change.
        foreach ((int i, _) in Roster.Index().Where(each => HasLeft(each.Item, lastUtc)))
        {
            Say(i, lastRun, AtEnd, StatementKind.Removed, lastUtc, null);
        }

        Warnings.AddRange(_dropped.Select(life => $"these tables lack '{life.Key.Name}' of {life.Key.Part}, so it booked its β estimate"));
        if (_fleet.Contents.Readouts.Any(readout => readout.Engine == _engine))
        {
            Warnings.Add("a unit books this engine's runs too; if it booked these, they now count twice and need a correction");
        }
    }

    private void Say(int account, int afterRun, int afterAction, StatementKind kind, DateTime? utc, double? consumed)
    {
        Statement about = account >= _accounts.Length ? _dropped[account - _accounts.Length].Latest! : About(_tables.Accounts[account]);
        _writer.AddStatement(Roster.ElementAt(account), about with
        {
            Source = _source,
            Engine = _engine,
            AfterRun = afterRun,
            AfterAction = afterAction,
            Kind = kind,
            Utc = utc,
            Consumed = consumed ?? 0,
            IsKnown = consumed is not null,
        });
    }

    private Statement About(AccountTable table) =>
        new("", 0, 0, default, "", Checksum, null, 0, false, table.ReleasedLife, Math.Max(table.InitiationBetaPerHour, table.PropagationBetaPerHour)) { Reference = CycleReport.Of(table) };
}
