namespace Olmos.Core.Limits;

/// <summary>
/// The exceedances of one run. Each limit is sure of one record, and the spare ones go to whichever asks.
/// </summary>
internal sealed class ExceedanceLog
{
    public const int Spare = 8;

    /// <summary>The first <see cref="Count"/> are in use, in the order in which their limits were passed.</summary>
    public readonly Exceedance[] Records;

    public int Count;

    /// <summary>Rises when a record is begun, gets worse by a level, or ends: the times to save it.</summary>
    public int Changes;

    /// <summary>A reading beyond a limit was not believed, because the other signals contradicted it.</summary>
    public bool HasDoubt;

    private int _spareUsed;

    public ExceedanceLog(int limitCount, int signalCount)
        : this(new Exceedance[limitCount == 0 ? 0 : limitCount + Spare])
    {
        for (int i = 0; i < Records.Length; i++)
        {
            Records[i] = new Exceedance(signalCount);
        }
    }

    private ExceedanceLog(Exceedance[] records) => Records = records;

    public void Clear()
    {
        Count = _spareUsed = 0;
        HasDoubt = false;
    }

    /// <summary>A record with no stay in it or, when none is left, the limit's last.</summary>
    public Exceedance Take(int limit)
    {
        Exceedance? last = null;
        for (int i = 0; i < Count; i++)
        {
            last = Records[i].Limit == limit ? Records[i] : last;
        }

        if (last != null && _spareUsed == Spare)
        {
            return last;
        }

        _spareUsed += last == null ? 0 : 1;
        Exceedance record = Records[Count++];
        record.Limit = limit;
        record.Stays = record.Level = 0;
        record.IsCutShort = false;
        System.Array.Clear(record.Steps, 0, record.Steps.Length);
        return record;
    }

    public ExceedanceLog Copy()
    {
        var copy = new ExceedanceLog(new Exceedance[Count]) { Count = Count, Changes = Changes };
        for (int i = 0; i < Count; i++)
        {
            copy.Records[i] = Records[i].Copy();
        }

        return copy;
    }
}
