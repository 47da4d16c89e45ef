using Olmos.Firmware.Store;
using Olmos.Input;
using Olmos.Input.Files;
using Olmos.Units.Downloads;

namespace Olmos.Units.Link;

/// <summary>Fits parts to a unit, and removes them with their cards.</summary>
/// <param name="reader">The unit.</param>
/// <param name="writer">Asked for only once the checks have passed, since it may have to read a key.</param>
internal sealed class PartChanges(UnitReader reader, Func<UnitWriter> writer)
{
    /// <summary>What the unit holds at a position of its tables.</summary>
    public PartReport At(string position)
    {
        PartReport[] parts = PartReport.AllOf(reader.Book());
        if (parts.Length == 0)
        {
            throw new InputException(
                reader.Status() switch
                {
                    { HeldRuns: not null } => Refusals.Unreadable,
                    { TablesName: "" } =>
                        "the unit has no tables yet, so it knows no parts; send them with 'olmos unit upload'",
                    _ => "the unit's tables have no areas and no counters, so it keeps no parts",
                }
            );
        }

        string[] positions = [.. parts.Select(part => part.Part)];
        return parts[Spelling.Find("part", position, positions, cause => new InputException(cause))];
    }

    /// <summary>Returns the warnings. The unit's own check is made here too, since earlier firmware has none.</summary>
    public string[] Fit(PartReport part, string? reason = null)
    {
        AccountBook book = reader.Book();
        if (
            book.Find(part.Part) is { } position
            && part.CountedOtherwiseIn(PartReport.Of(position)).FirstOrDefault() is { } change
        )
        {
            throw new InputException($"{change}; work out the life that it has used, and give that with --consumed");
        }

        LogEntry[] log = reader.ActionEntries(book);
        string[] logged = [.. reader.Reports(log).Reverse().Select(action => action.Part?.Serial).OfType<string>()];
        IEnumerable<string> known = book.Parts.Cast<Part>().Select(each => each.Serial).Concat(logged);
        var objections = new Objections(reason);
        part = part with { Serial = LoggedSerials.Spell(part.Serial, known, objections.RaiseLikeness) };

        // The tables take a while to fetch, and a position that is taken is the unit's to refuse.
        if (logged.Contains(part.Serial) && book.Find(part.Part) is { IsFitted: false })
        {
            var check = new RefitCheck(part.ToPart(), reader.Tables());
            check.Compare(log);
            if (check.Shortfall is { } shortfall)
            {
                objections.Raise(Refusals.LessLife(part.Serial, shortfall), Refusals.WayOutOfLessLife);
            }
        }

        writer().Fit(part.ToPart(), reason);
        if (reason is not null && reader.Reports(reader.Book().LastAction) is [{ Reason: null }])
        {
            objections.Warnings.Add("this unit's firmware cannot log a reason, so note it in the part's records");
        }

        return [.. objections.Warnings];
    }

    /// <summary>Returns the part as its card shows it.</summary>
    public PartReport Remove(string position, string cardPath)
    {
        PartReport part = At(position);
        PartCard.RequireReplaceable(cardPath, part);
        using var file = new OutputFile(cardPath);
        writer().Remove(part.Part);

        // The unit's own entry is the last word: a run may have ended since the accounts were read.
        part = ActionReport.Of(reader.Book().LastAction[0]).Part ?? part;
        file.Text.WriteLine(JsonFile.ToText(new PartCard(part)));
        file.Commit();
        return part;
    }
}
