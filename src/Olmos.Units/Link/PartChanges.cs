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
                "the unit has no tables yet, so it knows no parts; send them with 'olmos unit upload'"
            );
        }

        string[] positions = [.. parts.Select(part => part.Part)];
        return parts[Spelling.Find("part", position, positions, cause => new InputException(cause))];
    }

    /// <summary>Returns the warnings.</summary>
    public string[] Fit(PartReport part)
    {
        PartReport? removed = reader.LastRemoved(part.Part, part.Serial);
        writer().Fit(part.ToPart());
        return [.. PartWarnings.OfFitting(part, removed)];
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
