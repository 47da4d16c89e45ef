using Olmos.Core.Tables;

namespace Olmos.Core.Thermal;

/// <summary>The straight piece that each node's b is on. It changes only when a spool passes one of the speeds in the tables.</summary>
internal sealed class SourceFactors
{
    // Per node: b = intercept + slope × speed in percent.
    public readonly double[] Intercept;
    public readonly double[] Slope;

    private readonly NodeGroup[] _groups;

    // Per group: its piece, which holds within [low, high).
    private readonly int[] _piece;
    private readonly double[] _low;
    private readonly double[] _high;

    public SourceFactors(ThermalTable table)
    {
        _groups = table.Groups;
        Intercept = new double[table.Count];
        Slope = new double[table.Count];
        _piece = new int[_groups.Length];
        _low = new double[_groups.Length];
        _high = new double[_groups.Length];
    }

    public void Follow(double[] values)
    {
        for (int g = _groups.Length - 1; g >= 0; g--)
        {
            double speedPct = values[_groups[g].Speed];
            if (speedPct < _low[g] || speedPct >= _high[g])
            {
                ChangePiece(g, speedPct);
            }
        }
    }

    private void ChangePiece(int g, double speedPct)
    {
        NodeGroup group = _groups[g];
        double[] speeds = group.SpeedsPct;
        int piece = _piece[g];
        while (piece > 0 && speedPct < speeds[piece - 1])
        {
            piece--;
        }

        while (piece < speeds.Length && speedPct >= speeds[piece])
        {
            piece++;
        }

        _piece[g] = piece;
        _low[g] = piece == 0 ? double.MinValue : speeds[piece - 1];
        _high[g] = piece == speeds.Length ? double.MaxValue : speeds[piece];

        double[] intercepts = group.Intercept, slopes = group.Slope, intercept = Intercept, slope = Slope;
        int k = piece * group.Nodes.Length;
        foreach (int node in group.Nodes)
        {
            intercept[node] = intercepts[k];
            slope[node] = slopes[k++];
        }
    }
}
