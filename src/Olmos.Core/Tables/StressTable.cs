using Olmos.Core.Encoding;

namespace Olmos.Core.Tables;

/// <summary>The constants of Köhl's equation 3, with pressure terms, an array entry per critical area.</summary>
internal sealed class StressTable
{
    public readonly int[] Speed;
    public readonly double[] AssemblyMpa;

    /// <summary>Per square of the speed in percent.</summary>
    public readonly double[] CentrifugalMpa;

    public readonly SparseRows Nodes;
    public readonly double[] MpaPerK;
    public readonly SparseRows Pressures;
    public readonly double[] MpaPerKpa;

    /// <summary>The row of each entry of <see cref="Pressures"/>. Few areas have any.</summary>
    public readonly int[] PressureArea;

    public StressTable(ByteReader image, int areaCount, int signalCount, int nodeCount)
    {
        Speed = new int[areaCount];
        for (int i = 0; i < areaCount; i++)
        {
            Speed[i] = image.Index(signalCount);
        }

        AssemblyMpa = image.Numbers(areaCount);
        CentrifugalMpa = image.Numbers(areaCount);
        Nodes = new SparseRows(image, areaCount, nodeCount);
        MpaPerK = image.Numbers(Nodes.Column.Length);
        Pressures = new SparseRows(image, areaCount, signalCount);
        MpaPerKpa = image.Numbers(Pressures.Column.Length);
        PressureArea = new int[MpaPerKpa.Length];
        for (int area = 0, p = 0; area < areaCount; area++)
        {
            while (p < Pressures.End[area])
            {
                PressureArea[p++] = area;
            }
        }
    }
}
