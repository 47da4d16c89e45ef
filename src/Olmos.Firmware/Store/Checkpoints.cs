using Olmos.Core.Encoding;
using Olmos.Firmware.Hardware;

namespace Olmos.Firmware.Store;

/// <summary>
/// During a run, the account book as it should be if power failed now. The two files are written in turn, so one is
/// always whole, at half the wear of a twin record.
/// </summary>
internal sealed class Checkpoints(IFlash flash)
{
    private const string Name = "check";

    private int _sequence;
    private int _next;
    private bool _hasBoth;

    /// <summary>The latest checkpoint, whether or not it is spent.</summary>
    public AccountBook? Load()
    {
        Record? a = Record.Load(flash, TwinRecord.FileName(Name, 0), RecordKind.Checkpoint);
        Record? later = TwinRecord.Later(a, Record.Load(flash, TwinRecord.FileName(Name, 1), RecordKind.Checkpoint));
        if (later == null || later.Version != Record.FormatVersion)
        {
            return null;
        }

        _sequence = later.Sequence;
        _next = later == a ? 1 : 0;
        try
        {
            return AccountBook.Read(later.Payload());
        }
        catch (DamagedDataException)
        {
            return null;
        }
    }

    /// <summary>
    /// A power cut damages one file at most, so two files and no checkpoint mean that a run has been lost.
    /// </summary>
    public bool HasBothFiles()
    {
        try
        {
            return flash.Length(TwinRecord.FileName(Name, 0)) > 0 && flash.Length(TwinRecord.FileName(Name, 1)) > 0;
        }
        catch (System.Exception)
        {
            return true;
        }
    }

    /// <param name="book">The book with the run booked.</param>
    /// <param name="isRoutine">
    /// False when the checkpoint before this one books too little, so that both files must take this one.
    /// </param>
    public bool Save(AccountBook book, bool isRoutine)
    {
        byte[] bytes = Record.Seal(RecordKind.Checkpoint, ++_sequence, book.ToBytes()).Bytes;
        if (!WriteNext(bytes))
        {
            return false;
        }

        _hasBoth = (_hasBoth && isRoutine) || WriteNext(bytes);
        return _hasBoth;
    }

    public void Discard()
    {
        // The older goes first, so that a power cut cannot leave it standing alone.
        Record.Discard(flash, TwinRecord.FileName(Name, _next));
        Record.Discard(flash, TwinRecord.FileName(Name, 1 - _next));
        _hasBoth = false;
    }

    private bool WriteNext(byte[] bytes)
    {
        bool isWritten = Record.WriteVerified(flash, TwinRecord.FileName(Name, _next), bytes);
        _next = isWritten ? 1 - _next : _next;
        return isWritten;
    }
}
