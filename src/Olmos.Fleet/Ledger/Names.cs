using Olmos.Units.Downloads;

namespace Olmos.Fleet.Ledger;

/// <summary>
/// Gives entries today's names. A renaming holds for what was entered before it, and for whatever the units that had
/// the mistyped name go on to report. So that name stays free for a part or an engine that truly has it.
/// </summary>
internal sealed class Names(Rename[] renames)
{
    public RosterEntry Of(RosterEntry roster, long write)
    {
        Column Renamed(Column column) =>
            column with
            {
                Serial = Of(roster.Engine, column.Part, column.Serial, roster.Source, write).Serial,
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
        (string Engine, PartKey Part) Renamed(PartKey part, string engine = "", string source = "")
        {
            (EngineKey now, string serial) = Of(new(part.Type, engine), part.Part, part.Serial, source, write);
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

    private (EngineKey Engine, string Serial) Of(EngineKey on, string part, string serial, string source, long write)
    {
        (string type, string engine) = (on.Type, SerialNumbers.Tidy(on.Serial));
        serial = SerialNumbers.Tidy(serial);
        foreach (Rename rename in renames)
        {
            bool holds =
                rename.Type == type
                && (write < rename.Write.Number || rename.Units.Contains(source))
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
