namespace Olmos.Analysis.Spectra;

internal static class GroundAirGround
{
    /// <summary>
    /// Splits the rainflow cycles into each flight's largest and the gust and manoeuvre cycles. A recording of n
    /// flights does not say where they begin, so its n largest are taken.
    /// </summary>
    public static (LoadCycle[] GroundAirGround, LoadCycle[] Gust) Split(StressHistory history, double flights)
    {
        int perPiece = (int)Math.Max(1, Math.Round(flights / history.Pieces.Count));
        List<LoadCycle> largest = [];
        List<LoadCycle> others = [];
        foreach ((double[] piece, int times) in history.Pieces.CountBy(piece => piece))
        {
            IEnumerable<LoadCycle> byRange = new Reversals(piece).Rainflow().OrderByDescending(cycle => cycle.RangeMpa);
            foreach ((int rank, LoadCycle cycle) in byRange.Index())
            {
                (rank < perPiece ? largest : others).Add(cycle with { Count = times });
            }
        }

        return (LoadBlock.Merge(largest), LoadBlock.Merge(others));
    }
}
