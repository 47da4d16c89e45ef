using System.Text.Json.Serialization;
using Olmos.Input;
using Olmos.Input.Files;

namespace Olmos.Units.Downloads;

/// <summary>The file that carries a part's life from one engine to the next.</summary>
internal sealed record PartCard(PartReport Part)
{
    public const string FormatName = "olmos-part-card";

    [JsonPropertyOrder(-1)]
    public string Format { get; } = FormatName;

    [JsonPropertyOrder(-1)]
    public int Version { get; } = 1;

    public static PartReport Read(string path)
    {
        PartReport part = JsonFile.Read<PartCard>(path, FormatName, 1).Part;
        part.Check(new Place(path));
        return part;
    }

    /// <summary>Refuses the card of any other part than the one that is being fitted.</summary>
    public static PartReport ReadFor(string path, string position, string serial)
    {
        PartReport card = Read(path);
        return SerialNumbers.Identity(card.Serial) == SerialNumbers.Identity(serial) && card.Part == position
            ? card
            : throw new Place(path).Error(
                $"this is the card of {Spelling.Quote(card.Serial)}, a {Spelling.Quote(card.Part)}"
            );
    }

    /// <summary>
    /// A card may be the only record of a life, so only the same part's, with no less used, replaces it.
    /// </summary>
    public static void RequireReplaceable(string path, PartReport part)
    {
        if (!File.Exists(path))
        {
            return;
        }

        PartReport old = Read(path);
        if (SerialNumbers.Identity(old.Serial) != SerialNumbers.Identity(part.Serial))
        {
            throw new Place(path).Error("this is another part's card, and will not be overwritten");
        }

        if (old.AreasAbove(part).Length > 0)
        {
            throw new Place(path).Error("this card shows more life used than the unit, and will not be overwritten");
        }
    }
}
