using Olmos.Fleet.Ledger;
using Olmos.Units.Downloads;

namespace Olmos.Fleet.Lives;

/// <summary>What a ledger's entries add up to. It only sums: all reasoning was done when they were written.</summary>
internal sealed class FleetState
{
    private const int BytesPerAccount = 2500;

    private readonly Dictionary<PartKey, PartLife> _parts;
    private readonly ILookup<string, Settlement> _settlements;
    private EngineExceedance[]? _exceedances;

    public FleetState(Journal journal)
    {
        Journal = journal;
        Sources = new Sources(journal);
        AccountBasis[] bases = journal.Live<AccountBasis>();
        journal.Memory.Take(bases.Length, BytesPerAccount, "accounts", journal.File.Place);
        var scales = new Scales(journal, bases.Select(basis => (basis.Part.Type, basis.Tables)));
        var bookings = journal.Live<Booking>().ToLookup(each => (each.Part, each.Account));
        Corrections = journal.Live<Correction>();
        var corrections = Corrections.ToLookup(each => (each.Part, each.Account));
        ILookup<PartKey, Installation> installations = journal.Live<Installation>().ToLookup(each => each.Part);
        PartLife Life(IGrouping<PartKey, AccountBasis> part)
        {
            LedgerRoster[] rosters = [.. Sources.ByPart[part.Key]];
            AccountLife Account(AccountBasis basis) =>
                new(
                    basis,
                    scales.Of(basis.Part, basis.Account),
                    rosters,
                    [.. bookings[(basis.Part, basis.Account)].OrderBy(each => (each.Step, each.Kind, each.Amount))],
                    [.. corrections[(basis.Part, basis.Account)]]
                );
            return new PartLife(
                part.Key,
                [.. part.OrderBy(basis => basis.Account, StringComparer.Ordinal).Select(Account)],
                [.. installations[part.Key].OrderBy(each => each.Index)],
                rosters
            );
        }

        Parts =
        [
            .. bases
                .GroupBy(basis => basis.Part)
                .AsParallel()
                .Select(Life)
                .OrderBy(part => $"{part.Key.Part}\n{part.Key.Serial}\n{part.Key.Type}", StringComparer.Ordinal),
        ];
        _parts = Parts.ToDictionary(part => part.Key);
        Types = [.. Parts.Select(part => part.Key.Type).Union(Engines.Select(engine => engine.Type))];
        _settlements = journal.Live<Settlement>().ToLookup(each => each.Finding);
        Findings =
        [
            .. journal
                .Live<Finding>()
                .Where(finding => !_settlements.Contains(finding.Id))
                .OrderBy(finding => finding.Part is null)
                .ThenBy(finding => $"{finding.Subject}\n{finding.What}\n{finding.Id}", StringComparer.Ordinal),
        ];
    }

    public Journal Journal { get; }

    public Sources Sources { get; }

    public PartLife[] Parts { get; }

    public Correction[] Corrections { get; }

    /// <summary>Those that nobody has settled.</summary>
    public Finding[] Findings { get; }

    public string[] Types { get; }

    public IEnumerable<AccountLife> Accounts => Parts.SelectMany(part => part.Accounts);

    /// <summary>Settled or not. They are read when first asked for, so the file must be open then.</summary>
    public EngineExceedance[] Exceedances => _exceedances ??= EngineExceedance.AllOf(Journal);

    /// <summary>Some run was flown with tables that have limits.</summary>
    public bool WatchesLimits =>
        Journal.AllRosters.Any(roster => roster.Image?.Rules.Limits.Length > 0) || Exceedances.Length > 0;

    public IEnumerable<EngineKey> Engines =>
        Parts
            .SelectMany(part => part.Installations, (part, each) => new EngineKey(part.Key.Type, each.Engine))
            .Union(Sources.ByEngine.Select(group => group.Key))
            .Union(Sources.Readouts.Values.Select(readout => readout.Engine))
            .Where(engine => engine.Serial.Length > 0);

    /// <summary>In the ledger's spelling, if it knows the engine.</summary>
    public EngineKey EngineCalled(string type, string serial)
    {
        var typed = new EngineKey(type, SerialNumbers.Tidy(serial));
        return Engines.FirstOrDefault(each => each == typed) ?? typed;
    }

    public PartLife? Find(PartKey part) => _parts.GetValueOrDefault(part);

    public Settlement? SettlementOf(string finding) => _settlements[finding].FirstOrDefault();

    public IEnumerable<EngineExceedance> ExceedancesOf(PartLife part) => Exceedances.Where(each => each.Concerns(part));

    /// <summary>The open ones about a part, an engine that it has been on, or an exceedance in its time.</summary>
    public IEnumerable<Finding> FindingsOf(PartLife part)
    {
        HashSet<string> ofItsTime = [.. ExceedancesOf(part).Select(each => each.FindingId)];
        return Findings.Where(finding =>
            finding.IsExceedance ? ofItsTime.Contains(finding.Id)
            : finding.Part is null
                ? part.Installations.Any(each =>
                    Sources
                        .Subject(each.Engine, each.Units.LastOrDefault(""))
                        .Equals(finding.Subject, StringComparison.OrdinalIgnoreCase)
                )
            : finding.Part == part.Key
        );
    }

    /// <summary>A part's serial number, with its type where the ledger has several.</summary>
    public string Label(PartKey part) => Types.Length > 1 ? $"{part.Serial} ({part.Type})" : part.Serial;

    public string Label(EngineKey engine) => Label(new PartKey(engine.Type, "", engine.Serial));

    /// <summary>
    /// The latest time up to which the ledger knows a part's life: its last run, or its unit's download.
    /// </summary>
    public DateTime? LastKnown(PartLife part) =>
        part
            .Rosters.Select(roster => roster.Totals.LastStartUtc)
            .Concat(part.Installations.Select(each => each.Until ?? each.From))
            .Append(UnitOf(part)?.Utc)
            .Max();

    /// <summary>The latest download of the unit that has a part.</summary>
    public Readout? UnitOf(PartLife part) =>
        part.Installations is [.., { IsOpen: true, Units: [.., var unit] }]
            ? Sources.Readouts.GetValueOrDefault(unit)
            : null;

    /// <summary>Every installation on an engine.</summary>
    public IEnumerable<Installation> On(EngineKey engine) =>
        Parts
            .SelectMany(part => part.Installations)
            .Where(each => new EngineKey(each.Part.Type, each.Engine) == engine);
}
