using Olmos.Core.Tables;

namespace Olmos.Core.Thermal;

/// <summary>
/// The straight piece that each node's b is on. It changes only when a spool passes one of the speeds in the tables.
/// </summary>
internal sealed class SourceFactors
{
    // Per node: b = intercept + slope × speed in percent.
    public readonly double[] Intercept;
    public readonly double[] Slope;

    private readonly Band[] _bands;

    public SourceFactors(ThermalTable table)
    {
        Intercept = new double[table.Count];
        Slope = new double[table.Count];
        _bands = new Band[table.Groups.Length];
        for (int i = 0; i < _bands.Length; i++)
        {
            _bands[i] = new Band(table.Groups[i]);
        }
    }

    public void Follow(double[] values)
    {
        foreach (Band band in _bands)
        {
            double speedPct = values[band.Speed];
            if (speedPct < band.LowPct || speedPct >= band.HighPct)
            {
                band.MoveTo(speedPct, Intercept, Slope);
            }
        }
    }

    /// <summary>The piece that one group of nodes is on. It holds from the low speed to below the high one.</summary>
    private sealed class Band(NodeGroup group)
    {
        public readonly int Speed = group.Speed;
        public double LowPct;
        public double HighPct;

        private int _piece;

        public void MoveTo(double speedPct, double[] intercept, double[] slope)
        {
            double[] speeds = group.SpeedsPct;
            int piece = _piece;
            while (piece > 0 && speedPct < speeds[piece - 1])
            {
                piece--;
            }

            while (piece < speeds.Length && speedPct >= speeds[piece])
            {
                piece++;
            }

            _piece = piece;
            LowPct = piece == 0 ? double.MinValue : speeds[piece - 1];
            HighPct = piece == speeds.Length ? double.MaxValue : speeds[piece];

            double[] intercepts = group.Intercept,
                slopes = group.Slope;
            int k = piece * group.Nodes.Length;
            foreach (int node in group.Nodes)
            {
                intercept[node] = intercepts[k];
                slope[node] = slopes[k++];
            }
        }
    }
}
