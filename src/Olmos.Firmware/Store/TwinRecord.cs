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

    private int _sequence;
    private bool _exists;

    // The copy that does not hold the record, or -1 when both do.
    private int _stale = -1;

    /// <summary>False while the record has only one good copy.</summary>
    public bool IsSafe => _stale < 0;

    public static string FileName(string name, int copy) => name + (copy == 0 ? ".a" : ".b");

    /// <summary>The later of two copies, either of which may be missing.</summary>
    public static Record? Later(Record? a, Record? b) => a == null || (b != null && b.Sequence > a.Sequence) ? b : a;

    /// <summary>The record, or null if no copy is good. A copy that is damaged or behind is written again.</summary>
    public Record? Load()
    {
        Record? a = Record.Load(flash, FileName(name, 0), kind);
        Record? b = Record.Load(flash, FileName(name, 1), kind);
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
            int other = later == a ? 1 : 0;
            _stale = Record.WriteVerified(flash, FileName(name, other), later.Bytes) ? -1 : other;
        }

        return later;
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
}
