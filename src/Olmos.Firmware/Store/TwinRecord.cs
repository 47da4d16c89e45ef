using Olmos.Firmware.Hardware;

namespace Olmos.Firmware.Store;

/// <summary>
/// A record kept in two files, because the boards cannot replace a file atomically. One is written and read back
/// before the other is touched, so a power cut leaves the old record or the new; and as both then hold the same,
/// damage to one loses nothing.
/// </summary>
internal sealed class TwinRecord(IFlash flash, string name, RecordKind kind)
{
    /// <summary>A later firmware wrote this record. It is neither read nor overwritten.</summary>
    public bool IsFromLaterRelease;

    /// <summary>Both files were there at the last look, and neither was good. No power cut does that.</summary>
    public bool IsLost;

    private FileState _a;
    private FileState _b;
    private int _sequence;
    private bool _exists;

    // The copy that does not hold the record, or -1 when both do.
    private int _stale = -1;

    /// <summary>False while the record has only one good copy.</summary>
    public bool IsSafe => _stale < 0;

    /// <summary>At the last look. That copy may be good, and later than the other.</summary>
    public bool HasUnreadableCopy => _a == FileState.Unreadable || _b == FileState.Unreadable;

    /// <summary>No copy could be had at the last look, but one may still be good.</summary>
    public bool IsUnreadable => HasUnreadableCopy && _a != FileState.Good && _b != FileState.Good;

    public static string FileName(string name, int copy) => name + (copy == 0 ? ".a" : ".b");

    /// <summary>The later of two copies, either of which may be missing.</summary>
    public static Record? Later(Record? a, Record? b) => a == null || (b != null && b.Sequence > a.Sequence) ? b : a;

    /// <summary>The record, or null if no copy is good. A copy that is damaged or behind is written again.</summary>
    public Record? Load()
    {
        Record? record = Look();
        Repair(record);
        return record;
    }

    /// <summary>The same, but nothing is written.</summary>
    public Record? Look()
    {
        Record? a = Record.Load(flash, FileName(name, 0), kind, out _a);
        Record? b = Record.Load(flash, FileName(name, 1), kind, out _b);
        IsLost = _a == FileState.Damaged && _b == FileState.Damaged;
        if (IsUnreadable)
        {
            // What was known of the copies still holds.
            return null;
        }

        Record? later = Later(a, b);
        _exists = later != null;
        _stale = -1;
        IsFromLaterRelease = later != null && later.Version > Record.FormatVersion;
        if (later == null || IsFromLaterRelease)
        {
            return null;
        }

        _sequence = later.Sequence > _sequence ? later.Sequence : _sequence;
        if (a == null || b == null || a.Sequence != b.Sequence)
        {
            _stale = later == a ? 1 : 0;
        }

        return later;
    }

    /// <summary>Gives the second copy what <see cref="Look"/> has just returned.</summary>
    public void Repair(Record? record)
    {
        if (record != null && !IsSafe && Record.WriteVerified(flash, FileName(name, _stale), record.Bytes))
        {
            _stale = -1;
        }
    }

    /// <summary>True once at least one copy has been read back. After false, the record is as it was.</summary>
    public bool Save(byte[] payload)
    {
        if (IsFromLaterRelease)
        {
            return false;
        }

        byte[] bytes = Record.Seal(kind, ++_sequence, payload).Bytes;
        int first = _stale < 0 ? 0 : _stale;
        if (!Record.WriteVerified(flash, FileName(name, first), bytes))
        {
            // The write may have landed even so, and must not come to life at the next power-up.
            Record.Discard(flash, FileName(name, first));
            _stale = _exists ? first : -1;
            return false;
        }

        _exists = true;
        _stale = Record.WriteVerified(flash, FileName(name, 1 - first), bytes) ? -1 : 1 - first;
        return true;
    }

    /// <summary>For flash that may take writes while it gives no reads: a copy that cannot be checked stands.</summary>
    public bool SaveOnTrust(byte[] payload)
    {
        byte[] bytes = Record.Seal(kind, ++_sequence, payload).Bytes;
        int first = _stale < 0 ? 0 : _stale;
        if (Record.Write(flash, FileName(name, first), bytes) == FileState.Damaged)
        {
            _stale = first;
            return false;
        }

        _stale = Record.Write(flash, FileName(name, 1 - first), bytes) == FileState.Damaged ? 1 - first : -1;
        return true;
    }

    /// <summary>True once both files are gone. One that is behind goes first, so that it never stands alone.</summary>
    public bool Discard()
    {
        int first = _stale < 0 ? 0 : _stale;
        return Record.Discard(flash, FileName(name, first)) && Record.Discard(flash, FileName(name, 1 - first));
    }

    /// <summary>Only on a maintainer's word.</summary>
    public void DiscardUnreadable()
    {
        Look();
        for (int copy = 0; copy < 2; copy++)
        {
            if ((copy == 0 ? _a : _b) == FileState.Unreadable)
            {
                Record.Discard(flash, FileName(name, copy));
            }
        }
    }
}
