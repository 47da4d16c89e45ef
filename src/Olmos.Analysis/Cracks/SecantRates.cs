namespace Olmos.Analysis.Cracks;

internal static class SecantRates
{
    /// <summary>
    /// The slope between each two neighbours, at their mean size: the handbook's equations 9.3.5 and 9.3.6.
    /// </summary>
    /// <param name="curve">
    /// Size against cycles or flights. A point at which either has not risen is passed over, so the slope spans it.
    /// </param>
    public static IEnumerable<(double SizeMm, double Rate)> Of(IReadOnlyList<(double Age, double SizeMm)> curve)
    {
        (double Age, double SizeMm) last = curve[0];
        foreach ((double age, double sizeMm) in curve)
        {
            if (age > last.Age && sizeMm > last.SizeMm)
            {
                yield return ((last.SizeMm + sizeMm) / 2, (sizeMm - last.SizeMm) / (age - last.Age));
                last = (age, sizeMm);
            }
        }
    }
}
