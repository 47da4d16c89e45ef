using Olmos.Firmware.Hardware;

namespace Olmos.Firmware.Store;

/// <summary>
/// During a run, the account book as it should be if power failed now. The two files are written in turn, so one is
/// always whole, at half the wear of a twin record.
/// </summary>
internal sealed class Checkpoints(IFlash flash)
{
    /// <summary>Two minutes. docs/unit.md works out the flash wear from this.</summary>
    public const int StepsBetween = 240;

    /// <summary>A power cut may follow a damaged checkpoint, so each allows for the time of two.</summary>
    public const int UnseenSteps = 2 * StepsBetween;

    private const string Name = "check";

    private int _sequence;
    private int _next;
    private bool _hasBoth;

    /// <summary>At the last <see cref="Load"/>, either file could not be read.</summary>
    public bool IsUnreadable { get; private set; }

    /// <summary>The latest checkpoint, whether or not it is spent.</summary>
    public AccountBook? Load()
    {
        Record? a = Record.Load(flash, TwinRecord.FileName(Name, 0), RecordKind.Checkpoint, out FileState ofA);
        Record? b = Record.Load(flash, TwinRecord.FileName(Name, 1), RecordKind.Checkpoint, out FileState ofB);
        IsUnreadable = ofA == FileState.Unreadable || ofB == FileState.Unreadable;
        HasBothFiles = ofA != FileState.Absent && ofB != FileState.Absent;
        Record? later = TwinRecord.Later(a, b);
        if (later == null || later.Version != Record.FormatVersion)
        {
            return null;
        }

        _sequence = later.Sequence;
        _next = later == a ? 1 : 0;
        return AccountBook.Of(later);
    }

    /// <summary>
    /// A power cut damages one file at most, so two files and no checkpoint mean that a run has been lost.
    /// </summary>
    public bool HasBothFiles { get; private set; }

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
