using Olmos.Units.Downloads;

namespace Olmos.Fleet.Ledger;

/// <summary>
/// Gives entries today's names. A renaming holds for what was entered before it, and for whatever the units that had
/// the mistyped name go on to report. So that name stays free for a part or an engine that truly has it.
/// </summary>
/// <param name="renames">In order.</param>
/// <param name="said">Gives the statements as they were entered.</param>
internal sealed class Names(Rename[] renames, Func<Statement[]> said)
{
    // Where two parts had one name, a unit's next fitting of it is of the one that kept it.
    private readonly Dictionary<(long Rename, string Unit), Statement> _ends = renames
        .Where(rename => rename is { What: Named.Part, Only: not null })
        .SelectMany(
            rename => rename.Units,
            (rename, unit) => (Key: (rename.Number, unit), End: NextFitting(rename, unit, said()))
        )
        .Where(each => each.End is not null)
        .ToDictionary(each => each.Key, each => each.End!);

    /// <summary>The same for all the runs of a source that are renamed alike.</summary>
    public int EraOf(string source, int run) =>
        _ends.Count == 0 ? 0 : _ends.Count(end => end.Key.Unit == source && run > end.Value.AfterRun);

    public RosterEntry Of(RosterEntry roster, long write, int run)
    {
        Column Renamed(Column column) =>
            column with
            {
                Serial = Of(roster.Engine, column.Part, column.Serial, roster.Source, write, end =>
                    run > end.AfterRun
                ).Serial,
            };
        return roster with
        {
            Engine = Of(roster.Engine, "", "", roster.Source, write).Engine,
            Columns = [.. roster.Columns.Select(Renamed)],
        };
    }

    public Entry Of(Entry entry)
    {
        long write = entry.Write.Number;
        bool IsFrom(Statement end) =>
            entry is Statement own && (own.AfterRun, own.AfterAction).CompareTo((end.AfterRun, end.AfterAction)) >= 0;
        (string Engine, PartKey Part) Renamed(PartKey part, string engine = "", string source = "")
        {
            (EngineKey now, string serial) = Of(new(part.Type, engine), part.Part, part.Serial, source, write, IsFrom);
            return (now.Serial, new PartKey(now.Type, part.Part, serial));
        }

        switch (entry)
        {
            case Statement said:
                (string engine, PartKey part) = Renamed(said.Part, said.Engine, said.Source);
                return said with { Part = part, Engine = engine };
            case Readout readout:
                return readout with { Engine = Of(readout.Engine, "", "", readout.Source, write).Engine };
            case Correction correction:
                return correction with { Part = Renamed(correction.Part).Part };
            case Settlement { Part: { } about } settlement:
                return settlement with { Part = Renamed(about).Part };
            case Release release:
                return release with { Type = Of(new(release.Type, ""), "", "", "", write).Engine.Type };
            default:
                return entry;
        }
    }

    private static bool IsSame(string? a, string b) => b.Equals(a, StringComparison.OrdinalIgnoreCase);

    private static Statement? NextFitting(Rename rename, string unit, Statement[] said)
    {
        Statement[] named =
        [
            .. said.Where(each =>
                each.Source == unit
                && each.Part.Part == rename.Part
                && IsSame(rename.From, SerialNumbers.Tidy(each.Part.Serial))
            ),
        ];
        int known = named.Where(each => each.Write.Number < rename.Write.Number).Max(each => (int?)each.AfterAction)
            ?? int.MaxValue;
        return named
            .Where(each => each.Kind == StatementKind.Fitted && each.AfterAction > known)
            .MinBy(each => each.AfterAction);
    }

    private (EngineKey Engine, string Serial) Of(
        EngineKey on,
        string part,
        string serial,
        string source,
        long write,
        Func<Statement, bool>? isFrom = null
    )
    {
        (string type, string engine) = (on.Type, SerialNumbers.Tidy(on.Serial));
        serial = SerialNumbers.Tidy(serial);
        foreach (Rename rename in renames)
        {
            bool holds =
                rename.Type == type
                && (write < rename.Write.Number || rename.Units.Contains(source))
                && !(_ends.TryGetValue((rename.Number, source), out Statement? end) && isFrom?.Invoke(end) == true)
                && (rename.Only is null || IsSame(rename.Only, engine) || IsSame(rename.Only, source));
            switch (rename.What)
            {
                case Named.Type when holds:
                    type = rename.To;
                    break;
                case Named.Engine when holds && IsSame(rename.From, engine):
                    engine = rename.To;
                    break;
                case Named.Part when holds && rename.Part == part && IsSame(rename.From, serial):
                    serial = rename.To;
                    break;
                default:
                    break;
            }
        }

        return (new EngineKey(type, engine), serial);
    }
}
