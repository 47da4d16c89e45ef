using Olmos.Fleet.Ledger;
using Olmos.Fleet.Lives;

namespace Olmos.Fleet.Posting;

/// <summary>All that a ledger was told and has not voided, arranged for looking up.</summary>
internal sealed class Evidence
{
    private readonly Dictionary<EngineKey, LedgerRun[]> _dated;

    public Evidence(Journal journal)
    {
        Journal = journal;
        Sources = new Sources(journal);
        Statement[] statements = journal.Live<Statement>();
        Statements = statements.ToLookup(said => said.Part);
        Corrections = journal.Live<Correction>().ToLookup(correction => correction.Part);
        VoidCorrections = journal
            .All<Correction>()
            .Where(each => each.VoidedBy is not null)
            .ToLookup(each => each.Part);
        Readouts = journal.Live<Readout>().ToLookup(readout => readout.Source);
        Actions = journal.Live<LoggedAction>().ToLookup(action => action.Source);
        Dropped = journal
            .Live<Settlement>()
            .Where(each => each.Drops)
            .ToLookup(each => each.Finding, each => each.Write.Number);
        HashSet<string?> unexplained =
        [
            .. journal.Live<Settlement>().Length == 0
                ? []
                : journal
                    .All<Booking>()
                    .Where(each => each.Kind == BookingKind.Unexplained)
                    .Select(each => each.Finding),
        ];
        Accepted = journal
            .Live<Settlement>()
            .Where(each => each is { Drops: false, Part: not null } && unexplained.Contains(each.Finding))
            .ToLookup(each => each.Part!, each => each.Write.Number);
        Fills =
        [
            .. journal
                .Live<Correction>()
                .Where(each => each.LostBy is not null && Sources.Readouts.ContainsKey(each.LostBy))
                .Select(each => (Sources.Readouts[each.LostBy!], each.Write.Utc))
                .Distinct(),
        ];
        Scales = new Scales(
            journal,
            statements
                .Select(said => (said.Part.Type, said.Tables))
                .Concat(journal.Live<Release>().Select(release => (release.Type, release.Tables)))
        );
        (Limits, Regimes) = (new Limits(journal), new Regimes(journal));
        _dated = Sources.ByEngine.ToDictionary(
            engine => engine.Key,
            engine =>
                engine
                    .SelectMany(roster => roster.Runs)
                    .Where(run => run.StartUtc is not null)
                    .OrderBy(run => run.StartUtc)
                    .ToArray()
        );
        Arrivals = new Arrivals(_dated, statements);

        // Of several spellings, capitals are shown, so that the order of import does not choose.
        Parts =
        [
            .. statements
                .Select(said => said.Part)
                .Concat(journal.Rosters.Where(roster => roster.Runs.Count > 0).SelectMany(roster => roster.Parts))
                .Concat(Corrections.Select(group => group.Key))
                .GroupBy(part => part)
                .Select(spellings => spellings.MinBy(part => part.Serial, StringComparer.Ordinal)!),
        ];
    }

    public Journal Journal { get; }

    public Sources Sources { get; }

    public PartKey[] Parts { get; }

    public ILookup<PartKey, Statement> Statements { get; }

    public ILookup<PartKey, Correction> Corrections { get; }

    public ILookup<PartKey, Correction> VoidCorrections { get; }

    /// <summary>By unit.</summary>
    public ILookup<string, Readout> Readouts { get; }

    /// <summary>Likewise.</summary>
    public ILookup<string, LoggedAction> Actions { get; }

    /// <summary>The findings whose life a person took out, with the writes that did so.</summary>
    public ILookup<string, long> Dropped { get; }

    /// <summary>The writes that settled an unexplained entry, and let it stand.</summary>
    public ILookup<PartKey, long> Accepted { get; }

    /// <summary>The last download of each unit whose lost runs were filled, and when that was done.</summary>
    public (Readout Unit, DateTime Utc)[] Fills { get; }

    public Scales Scales { get; }

    public Limits Limits { get; }

    public Regimes Regimes { get; }

    public Arrivals Arrivals { get; }

    /// <summary>
    /// Whether a time on some engine reaches into that in which a unit's engine flew unseen: from the last that the
    /// unit's own clock shows, until another unit's first record there.
    /// </summary>
    public bool WasThereUnseen(Readout unit, EngineKey engine, DateTime? from, DateTime? until)
    {
        if (engine != unit.Engine || from is null)
        {
            return false;
        }

        Statement[] there =
        [
            .. Journal
                .Live<Statement>()
                .Where(said => said.IsUnits && new EngineKey(said.Part.Type, said.Engine) == engine),
        ];
        DateTime?[] own =
        [
            .. there
                .Where(said => said.Source == unit.Source && said.Kind != StatementKind.Seen)
                .Select(said => said.Utc),
            .. Sources.BySource[unit.Source].Select(roster => roster.Totals.LastStartUtc),
        ];
        DateTime lastSeen = own.Max() is { } shown && shown < unit.Utc ? shown : unit.Utc;
        return !(until <= lastSeen)
            && !there.Any(said => said.Source != unit.Source && said.Utc > lastSeen && said.Utc <= from);
    }

    /// <summary>How many of a unit's runs the ground's clock shows to be from before a time.</summary>
    public int RunsReadBy(string unit, DateTime? utc) =>
        Readouts[unit].Where(each => each.Utc <= utc).Max(each => (int?)each.RunCount) ?? 0;

    /// <summary>An engine's runs that start at one time or later, and before another.</summary>
    public IEnumerable<LedgerRun> RunsOf(EngineKey engine, DateTime from, DateTime? until)
    {
        LedgerRun[] runs = engine.Serial.Length == 0 ? [] : _dated.GetValueOrDefault(engine, []);
        (int low, int high) = (0, runs.Length);
        while (low < high)
        {
            int middle = (low + high) / 2;
            (low, high) = runs[middle].StartUtc < from ? (middle + 1, high) : (low, middle);
        }

        return runs.Skip(low).TakeWhile(run => !(run.StartUtc >= until));
    }
}
