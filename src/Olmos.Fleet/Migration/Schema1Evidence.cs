using Olmos.Core.Tables;
using Olmos.Fleet.Imports;
using Olmos.Fleet.Ledger;

namespace Olmos.Fleet.Migration;

/// <summary>Turns what a ledger of schema 1 was told into today's entries. What it made up is left out.</summary>
internal sealed class Schema1Evidence
{
    private readonly Schema1Rows _rows;
    private readonly Dictionary<string, EngineTables> _images;
    private readonly ILookup<string, LoggedAction> _actions;
    private readonly ILookup<string, OldStatement> _statements;
    private readonly Dictionary<string, string> _types;

    public Schema1Evidence(Schema1Rows rows, Dictionary<string, EngineTables> images)
    {
        (_rows, _images) = (rows, images);
        _actions = rows.Actions.ToLookup(each => each.Action.Source, each => each.Action);
        _statements = rows.Statements.ToLookup(said => said.Source);

        // Schema 1 knew no types, so whatever shared a part is one.
        string Name(string tables) => images.GetValueOrDefault(tables)?.Name ?? "";
        _types = EngineTypes.Joined(
            rows.Statements.OrderBy(said => said.Import)
                .Select(said => (Name(said.Tables), Identity(said.Account)))
                .Concat(
                    rows.Rosters.SelectMany(
                        each => each.Accounts,
                        (each, account) => (Name(each.Tables), Identity(account))
                    )
                )
                .Where(each => each.Item2.Length > 0)
        );
    }

    public PartKey PartOf(OldAccount account) =>
        new(_types.GetValueOrDefault(Identity(account), ""), account.Part, account.Serial);

    public RosterEntry Of(OldRoster roster)
    {
        Column ColumnOf(OldAccount account)
        {
            bool isOwn = roster.Tables.Length == 0 || _images.ContainsKey(roster.Tables);
            OldStatement? said = _statements[roster.Source]
                .LastOrDefault(each =>
                    each.Account == account
                    && (isOwn ? each.AfterRun < roster.FirstRun : TablesOf(each) == roster.Tables)
                );
            OldStatement? next = _statements[roster.Source]
                .FirstOrDefault(each => each.Account == account && each.AfterRun >= roster.FirstRun);
            return new(
                account.Part,
                account.Serial,
                account.Name,
                (said ?? next)?.Figure.Reference,
                IsAssumed: said is null
            );
        }

        var engine = new EngineKey(TypeOf(roster.Accounts, roster.Source), roster.Engine);
        return new(roster.Source, engine, roster.Tables, [.. roster.Accounts.Select(ColumnOf)]);
    }

    /// <summary>Each with the import that it came with.</summary>
    public IEnumerable<(Entry Entry, long Import)> Entries()
    {
        IEnumerable<(Entry, long)> statements = _rows
            .Statements.Where(said => !LedgerRoster.IsRecordings(said.Source) || said.Figure.IsKnown)
            .GroupBy(said =>
                (said.Account.Part, said.Account.Serial, said.Source, said.AfterRun, said.AfterAction, said.Kind)
            )
            .Select(rows => ((Entry)Of([.. rows]), rows.Min(said => said.Import)));
        IEnumerable<(Entry, long)> readouts = _rows.Readouts.Select(each =>
            (
                (Entry)(
                    each.Readout with
                    {
                        Engine = each.Readout.Engine with { Type = TypeOf([], each.Readout.Source) },
                    }
                ),
                each.Import
            )
        );
        IEnumerable<(Entry, long)> corrections = _rows.Corrections.Select(each =>
            ((Entry)new Correction(PartOf(each.Account), each.Account.Name, each.Amount, each.Reference), each.Import)
        );
        return _rows
            .Actions.Select(each => ((Entry)each.Action, each.Import))
            .Concat(statements)
            .Concat(readouts)
            .Concat(corrections)
            .OrderBy(each => each.Item2);
    }

    private static string Identity(OldAccount account) => EngineTypes.Identity(account.Part, account.Serial);

    private string TypeOf(OldAccount[] accounts, string source) =>
        accounts
            .Concat(_statements[source].Reverse().Select(said => said.Account))
            .Where(account => account.Serial.Length > 0)
            .Select(account => PartOf(account).Type)
            .FirstOrDefault("");

    /// <summary>Schema 1 gave every statement of a download the tables that the unit held last.</summary>
    private string TablesOf(OldStatement said) =>
        said.Kind == StatementKind.Seen || LedgerRoster.IsRecordings(said.Source)
            ? said.Tables
            : DownloadTables.At([.. _actions[said.Source]], said.AfterAction, said.Tables);

    private Statement Of(OldStatement[] rows)
    {
        OldStatement first = rows[0];
        return new(
            PartOf(first.Account),
            LedgerRoster.IsRecordings(first.Source) ? StatementKind.BeforeRun : first.Kind,
            first.Engine,
            first.Kind == StatementKind.Seen ? null : first.Utc,
            rows.DistinctBy(said => said.Account.Name).ToDictionary(said => said.Account.Name, said => said.Figure),
            TablesOf(first),
            first.Source,
            first.AfterRun,
            first.AfterAction
        );
    }
}
