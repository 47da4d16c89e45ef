namespace Olmos.Analysis.Trends;

/// <summary>
/// Cuts a whole history into level and sloping pieces, by optimal partitioning (Jackson et al., 2005). So it sees a
/// change together with its repair, where neither explains much alone.
/// </summary>
internal static class Outline
{
    /// <summary>A step between any two pieces, and a drift along each that slopes, in order of time.</summary>
    /// <param name="values">The signal at equal power.</param>
    /// <param name="strayDistance">A reading so far from the median of five is replaced by it.</param>
    /// <param name="cutPrice">What a cut must save of the sum of squares.</param>
    /// <param name="slopePrice">And what a slope must.</param>
    public static Ramp[] Of(double[] values, double strayDistance, double cutPrice, double slopePrice)
    {
        const int Least = ChangeSearch.LeastOnEachSide;
        double[] calm = [.. values.Select((_, i) => Calmed(values, i, strayDistance))];

        // The cheapest way to cut the readings before each place, known by its last piece.
        var best = new (double Cost, int Start, bool Slopes)[values.Length + 1];
        Array.Fill(best, (double.PositiveInfinity, 0, false), 1, values.Length);
        for (int end = Least; end <= values.Length; end++)
        {
            (double sum, double squares, double moment) = (0, 0, 0);
            for (int start = end - 1; start >= 0; start--)
            {
                (double value, double count) = (calm[start], end - start);
                (sum, squares, moment) = (sum + value, squares + value * value, moment + value * count);
                double tilt = moment - sum * (count + 1) / 2;
                double slopeGain = 12 * tilt * tilt / (count * (count * count - 1)) - slopePrice;
                double cost = best[start].Cost + cutPrice + squares - sum * sum / count - Math.Max(0, slopeGain);
                if (count >= Least && cost < best[end].Cost)
                {
                    best[end] = (cost, start, slopeGain > 0);
                }
            }
        }

        var changes = new Stack<Ramp>();
        for (int end = values.Length; end > 0; end = best[end].Start)
        {
            int first = Math.Max(Least, best[end].Start);
            if (best[end].Slopes && first < end - 1)
            {
                changes.Push(new(first, end - 1));
            }

            if (best[end].Start > 0)
            {
                changes.Push(new(first, first));
            }
        }

        return [.. changes];
    }

    private static double Calmed(double[] values, int reading, double strayDistance)
    {
        double median = values.Skip(Math.Clamp(reading - 2, 0, values.Length - 5)).Take(5).Order().ElementAt(2);
        return Math.Abs(values[reading] - median) > strayDistance ? median : values[reading];
    }
}
