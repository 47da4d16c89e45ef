using Olmos.Firmware.Store;
using Olmos.Input;

namespace Olmos.Units.Link;

/// <summary>Tells a unit its engine. The unit's own check is made here too, since earlier firmware has none.</summary>
/// <param name="reader">The unit.</param>
/// <param name="writer">Asked for only once the checks have passed, since it may have to read a key.</param>
internal sealed class EngineChanges(UnitReader reader, Func<UnitWriter> writer)
{
    /// <summary>Returns the serial number as it was sent, and the warnings.</summary>
    public (string Serial, string[] Warnings) Set(string typed, string? reason, bool givesUp = false)
    {
        if (givesUp && reason is null)
        {
            throw new InputException("--give-up discards what the unit cannot read, so say why with --reason TEXT");
        }

        AccountBook book = reader.Book();
        IEnumerable<string> logged = reader
            .Actions(book)
            .Reverse()
            .SelectMany(action =>
                action.Action == ActionKind.SetEngine ? new[] { action.Detail!, action.Engine } : [action.Engine]
            );
        var objections = new Objections(reason);
        string serial = LoggedSerials.Spell(typed, logged.Prepend(book.Engine), objections.RaiseLikeness);
        string[] fitted =
        [
            .. book.Parts.Cast<Part>().Where(part => part.IsFitted).Select(part => $"{part.Name} {part.Serial}"),
        ];
        if (serial.Length > 0 && book.Engine.Length > 0 && serial != book.Engine && fitted.Length > 0)
        {
            objections.Raise(
                $"the unit has parts fitted on engine {book.Engine}, which would book the runs of {serial}: "
                    + string.Join(", ", fitted),
                Refusals.WayOutOfPartsFitted
            );
        }

        writer().SetEngine(serial, reason, givesUp);
        return (serial, [.. objections.Warnings]);
    }
}
