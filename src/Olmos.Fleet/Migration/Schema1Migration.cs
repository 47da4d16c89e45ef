using Olmos.Fleet.Books;
using Olmos.Fleet.Ledger;
using Olmos.Fleet.Lives;
using Olmos.Fleet.Posting;

namespace Olmos.Fleet.Migration;

/// <summary>Rewrites a ledger of schema 1 within its open transaction, so that no life falls.</summary>
internal static class Schema1Migration
{
    public const string What = "migration";
    public const string Author = "olmos";

    private const string Renaming = """
        ALTER TABLE runs RENAME TO old_runs; ALTER TABLE rosters RENAME TO old_rosters;
        ALTER TABLE table_images RENAME TO old_images;
        CREATE TABLE IF NOT EXISTS shutdowns (source, number, rest_utc, state);
        """;

    private const string CopyingWrites = """
        INSERT INTO writes SELECT id, utc, 'unknown', what, coalesce(reason, 'Import') FROM imports;
        INSERT INTO table_images SELECT * FROM old_images;
        """;

    private const string CopyingRuns = """
        INSERT INTO runs SELECT rowid, import, roster, source, number, is_fill, start_utc, duration_s, flight_s,
          is_estimated, flags, damage FROM old_runs;
        INSERT INTO replays SELECT old_runs.rowid, NULL, fingerprint, rest_utc, state, cycles
          FROM old_runs LEFT JOIN shutdowns USING (source, number) WHERE fingerprint IS NOT NULL;
        DROP TABLE shutdowns; DROP TABLE corrections; DROP TABLE statements; DROP TABLE actions; DROP TABLE readouts;
        DROP TABLE old_runs; DROP TABLE roster_accounts; DROP TABLE old_rosters; DROP TABLE accounts;
        DROP TABLE old_images; DROP TABLE imports;
        """;

    public static void Apply(LedgerFile file)
    {
        var rows = new Schema1Rows(file);
        file.Execute(Renaming + Schema.Creation + CopyingWrites);
        var old = new Schema1Evidence(rows, new Journal(file).Tables);
        foreach (OldRoster roster in rows.Rosters)
        {
            file.Execute(
                "INSERT INTO rosters VALUES ($1, $2, $3)",
                roster.Id,
                roster.Import,
                Entry.ToJson(old.Of(roster))
            );
        }

        file.Execute(CopyingRuns);
        var writer = new LedgerWriter(file, Author, "From schema 1");
        writer.Begin(What);
        foreach ((Entry entry, long import) in old.Entries())
        {
            writer.Add(entry, import);
        }

        Poster.VoidReplacedFills(new Journal(file), writer);
        Dictionary<(PartKey, string), double> before = KeepWhatWasMeant(
            new Evidence(new Journal(file)),
            rows,
            old,
            writer
        );
        var change = new LedgerChange(writer);
        change.Reconcile();
        long entries = writer.LastNumber;
        foreach (AccountLife life in change.Fleet.Parts.SelectMany(part => part.Accounts))
        {
            double fall = before.GetValueOrDefault((life.Part, life.Name)) - life.Consumed;
            if (fall > UnitFigures.SumRounding * life.Consumed)
            {
                writer.Add(new Correction(life.Part, life.Name, fall, life.Reference, IsMigrated: true));
            }
        }

        if (writer.LastNumber > entries)
        {
            change.Reconcile();
        }
    }

    /// <summary>
    /// Keeps the limits of the cycles in force, and negative corrections. Returns the lives of schema 1.
    /// </summary>
    private static Dictionary<(PartKey, string), double> KeepWhatWasMeant(
        Evidence evidence,
        Schema1Rows rows,
        Schema1Evidence old,
        LedgerWriter writer
    )
    {
        var corrections = rows.Corrections.ToLookup(each => (old.PartOf(each.Account), each.Account.Name));
        Schema1Life[] lives =
        [
            .. rows
                .Statements.GroupBy(said => (Part: old.PartOf(said.Account), said.Account.Name))
                .AsParallel()
                .AsOrdered()
                .Select(each => new Schema1Life(
                    evidence,
                    each.Key.Part,
                    each.Key.Name,
                    [.. each],
                    [.. corrections[each.Key]]
                )),
        ];
        foreach (IGrouping<string, Schema1Life> type in lives.GroupBy(life => life.Part.Type))
        {
            Limit[] met = [.. evidence.Limits.Met.Where(each => each.Type == type.Key).Select(each => each.Limit)];
            bool IsInUse(Limit limit) => type.Any(life => life.Limit with { Released = limit.Released } == limit);
            writer.Add(new Release(type.Key, "", [.. met.Where(IsInUse).Union(type.Select(life => life.Limit))], met));
        }

        foreach (
            Schema1Life life in lives.Where(life => corrections[(life.Part, life.Name)].Any(each => each.Amount < 0))
        )
        {
            double below = new PartConclusions(evidence, life.Part).Shortfall(life.Name, life.Limit.Reference);
            if (below > UnitFigures.SumRounding * Math.Max(1, life.Consumed))
            {
                writer.Add(new Correction(life.Part, life.Name, 0, life.Limit.Reference, below, IsMigrated: true));
            }
        }

        return lives.ToDictionary(life => (life.Part, life.Name), life => life.Consumed);
    }
}
