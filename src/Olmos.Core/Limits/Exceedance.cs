using Olmos.Core.Tables;

namespace Olmos.Core.Limits;

/// <summary>One stay of a signal beyond a limit, from its crossing the first level until it came back.</summary>
internal sealed class Exceedance(int signalCount)
{
    /// <summary>The snapshot has a row for each second, from so many before its moment to as many after.</summary>
    public const int SnapshotSeconds = 10;

    public const int SnapshotRows = 2 * SnapshotSeconds + 1;

    /// <summary>Its place among the tables' limits.</summary>
    public int Limit;

    /// <summary>Counted from the monitor's first sample.</summary>
    public long FirstStep;

    /// <summary>The furthest value, in the signal's unit.</summary>
    public double Peak;

    /// <summary>How many stays it stands for. More than one only once a run has no room for another record.</summary>
    public int Stays;

    /// <summary>The time beyond each level of the ladder. The first is the duration.</summary>
    public readonly int[] Steps = new int[LimitTable.MostLevels];

    /// <summary>The highest level whose time was passed.</summary>
    public int Level;

    /// <summary>The signal or the samples ended before it came back, so it may have been longer and higher.</summary>
    public bool IsCutShort;

    /// <summary>The stay goes on. No record of a booked run is open.</summary>
    public bool IsOpen;

    /// <summary>When the limit was passed or, if that is later, the peak.</summary>
    public long SnapshotStep;

    /// <summary>The samples of every signal as they came, row by row. NaN stands for none.</summary>
    public readonly float[] Snapshot = new float[SnapshotRows * signalCount];

    public Exceedance Copy()
    {
        var copy = new Exceedance(Snapshot.Length / SnapshotRows)
        {
            Limit = Limit,
            FirstStep = FirstStep,
            Peak = Peak,
            Stays = Stays,
            Level = Level,
            IsCutShort = IsCutShort,
            IsOpen = IsOpen,
            SnapshotStep = SnapshotStep,
        };
        System.Array.Copy(Steps, copy.Steps, Steps.Length);
        System.Array.Copy(Snapshot, copy.Snapshot, Snapshot.Length);
        return copy;
    }
}
