using Olmos.Fleet.Ledger;
using Olmos.Fleet.Lives;

namespace Olmos.Fleet.Imports;

/// <summary>Enters what an import of recordings says besides its new runs: lives, and the entries it repeats.</summary>
internal sealed class Declarations(LedgerWriter writer, FleetState fleet)
{
    // For each part, the earliest of the import's runs that books to it, and whether that is new.
    private readonly Dictionary<PartKey, (LedgerRun Run, bool IsNew)> _first = [];
    private readonly HashSet<long> _repeated = [];
    private readonly long _lastKnown = writer.LastNumber;

    public void Note(LedgerRun run, bool isNew)
    {
        _repeated.UnionWith(isNew || run.Entry > _lastKnown ? [] : [run.Entry]);
        foreach (PartKey part in run.Roster.Parts)
        {
            if (!_first.TryGetValue(part, out (LedgerRun Run, bool) first) || run.StartUtc < first.Run.StartUtc)
            {
                _first[part] = (run, isNew);
            }
        }
    }

    /// <summary>A life that is declared with some recordings is the part's life before the first of them.</summary>
    /// <returns>The accounts that had a run to be declared before.</returns>
    public List<string> Declare(Build build)
    {
        var accounts = new List<string>();
        foreach (PartKey part in build.Parts.Where(_first.ContainsKey))
        {
            _first.Remove(part, out (LedgerRun Run, bool IsNew) first);
            accounts.AddRange(build.FiguresOf(part).Keys);
            LedgerRoster roster = first.Run.Roster;
            Statement[] earlier =
            [
                .. fleet
                    .Journal.Live<Statement>()
                    .Where(said => said.Part == part)
                    .Where(said => (said.Source, said.AfterRun) == (roster.Source, first.Run.Number - 1)),
            ];
            _repeated.UnionWith(earlier.Where(_ => build.FiguresOf(part).Count > 0).Select(said => said.Number));
            Dictionary<string, Figure> figures = build
                .FiguresOf(part)
                .Where(each => first.IsNew || !each.Value.IsAssumed)
                .Where(each =>
                    !earlier.Any(said => said.Figures.GetValueOrDefault(each.Key)?.Consumed == each.Value.Consumed)
                )
                .ToDictionary();
            if (figures.Count > 0)
            {
                var said = new Statement(
                    part,
                    StatementKind.BeforeRun,
                    roster.Engine.Serial,
                    first.Run.StartUtc,
                    figures
                );
                writer.Add(
                    said with
                    {
                        Tables = build.Entry.Tables,
                        Source = roster.Source,
                        AfterRun = first.Run.Number - 1,
                    }
                );
            }
        }

        return accounts;
    }

    /// <summary>An import that adds nothing leaves no trace, not even this.</summary>
    public void EnterRepeated()
    {
        if (writer.LastNumber > _lastKnown && _repeated.Count > 0)
        {
            writer.Add(Repetition.Of(_repeated));
        }
    }
}
