using Olmos.Fleet.Ledger;
using Olmos.Reports;

namespace Olmos.Fleet.Reports;

/// <summary>An entry that concerns a part and adds no life by itself.</summary>
internal sealed record PartRecord(long Entry, string What, Write Import, VoidNote? Void);

/// <summary>What people, cards and units said of a part, and what was decided about it.</summary>
internal static class PartRecords
{
    public static IEnumerable<PartRecord> Of(Journal journal, PartKey part)
    {
        static PartRecord Record(Entry entry, string what) =>
            new(entry.Number, what, entry.Write, VoidNote.Of(entry.VoidedBy));
        bool Concerns(Rename rename) =>
            rename.What == Named.Part
            && (
                part == part with { Part = rename.Part, Serial = rename.To }
                || (rename.VoidedBy is not null && part == part with { Part = rename.Part, Serial = rename.From })
            );
        ILookup<(string, int), LoggedAction> reasons = journal
            .Live<LoggedAction>()
            .Where(action => action.Reason is not null)
            .ToLookup(action => (action.Source, action.Index));
        string Reason(Statement said) =>
            said.IsUnits && reasons[(said.Source, said.AfterAction)].FirstOrDefault() is { } action
                ? $", because \"{action.Reason}\""
                : "";
        IEnumerable<PartRecord> statements = journal
            .All<Statement>()
            .Where(said => said.Part == part && said.Kind != StatementKind.Seen)
            .Select(said => Record(said, Words(said) + Reason(said)));
        return statements
            .Concat(
                journal
                    .All<Rename>()
                    .Where(Concerns)
                    .Select(each => Record(each, $"Renamed from {each.From} to {each.To}"))
            )
            .Concat(
                journal
                    .All<Release>()
                    .Where(each => each.Type == part.Type && each.Limits.Any(limit => limit.Part == part.Part))
                    .Select(each => Record(each, Words(each, part.Part)))
            )
            .Concat(
                journal
                    .All<Settlement>()
                    .Where(each => each.Part == part)
                    .Select(each =>
                        Record(
                            each,
                            $"Settled {each.Finding}{(each.Drops ? " and dropped its life" : "")}. {each.What}"
                        )
                    )
            )
            .OrderBy(each => each.Entry);
    }

    public static Sheet Sheet(IEnumerable<PartRecord> records) =>
        new(
            "Figures and decisions",
            [">Entry", "What", ">Import", "Entered", "By", "Reason"],
            [
                .. records.Select(each =>
                    new[]
                    {
                        $"{each.Entry}",
                        each.Void is null ? each.What : $"{each.What} ({each.Void})",
                        $"{each.Import.Number}",
                        $"{each.Import.Utc:yyyy-MM-dd}",
                        each.Import.Author,
                        each.Import.Reason,
                    }
                ),
            ]
        );

    private static string Words(Release release, string position) =>
        "Released: "
        + string.Join(
            ", ",
            release.Limits.Where(each => each.Part == position).Select(each => $"{each.Account} {each.Released:N1}")
        );

    private static string Words(Statement said) =>
        said.Kind switch
        {
            StatementKind.Fitted => $"Fitted by the unit of engine {said.Engine}",
            StatementKind.Removed => $"Removed by the unit of engine {said.Engine}",
            StatementKind.Card => "Its card",
            StatementKind.BeforeRun => $"Declared before recorded run {said.AfterRun + 1} of engine {said.Engine}",
            StatementKind.Installed => $"Installed on engine {said.Engine}",
            StatementKind.TakenOut => $"Removed from engine {said.Engine}",
            _ => $"{said.Kind}",
        }
        + (said.Utc is null ? "" : $" on {said.Utc:yyyy-MM-dd}")
        + (said.Figures.Count == 0 ? "" : ", with ")
        + string.Join(
            ", ",
            said.Figures.Select(each =>
                $"{each.Key} {(each.Value.IsKnown ? "" : "over ")}{Figures.Cycles(each.Value.Consumed)}"
            )
        );
}
