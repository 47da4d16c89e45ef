namespace Olmos.Analysis.Numerics;

internal static class Bisection
{
    /// <summary>
    /// The last value before a condition begins to hold. It must hold at <paramref name="high"/>, and change only once.
    /// </summary>
    public static double LastBefore(Func<double, bool> holds, double low, double high)
    {
        for (int i = 0; i < 200 && (low + high) / 2 is var middle && middle > low && middle < high; i++)
        {
            (low, high) = holds(middle) ? (low, middle) : (middle, high);
        }

        return low;
    }
}
