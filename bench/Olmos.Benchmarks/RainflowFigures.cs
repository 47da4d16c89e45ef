using Olmos.Core.Rainflow;
using Olmos.Units.Virtual;

namespace Olmos.Benchmarks;

/// <summary>Exact streaming rainflow on a random walk, beside a loop that only finds its turning points.</summary>
internal static class RainflowFigures
{
    private const int Points = 10_000_000;

    public static IEnumerable<Figure> Measure()
    {
        var random = new Random(1);
        double level = 0;
        double[] walk = [.. Enumerable.Range(0, Points).Select(_ => level += SimulatedInputs.Gaussian(random))];
        double[] turns = new double[Points];
        (int turnCount, double cycles) = (0, 0);
        double[] seconds = Figure.Seconds(() => turnCount = FindTurningPoints(walk, turns), () => cycles = Count(walk));
        if (2 * cycles != turnCount + 1)
        {
            throw new InvalidOperationException($"{cycles} cycles do not account for {turnCount} turning points.");
        }

        yield return new(
            "Rainflow / turning points alone",
            seconds[1] / seconds[0],
            $"{seconds[1] * 1e3:0} ms and {seconds[0] * 1e3:0} ms",
            AtMost: 2
        );
        yield return new(
            "Rainflow, million samples a second",
            Points / seconds[1] / 1e6,
            $"{cycles:N0} cycles",
            AtLeast: 75
        );
    }

    private static int FindTurningPoints(double[] history, double[] turns)
    {
        int count = 0;
        bool isRising = history[1] > history[0];
        for (int i = 2; i < history.Length; i++)
        {
            if (history[i] > history[i - 1] != isRising)
            {
                turns[count++] = history[i - 1];
                isRising = !isRising;
            }
        }

        return count;
    }

    private static double Count(double[] history)
    {
        var sum = new Sum();
        var counter = new RainflowCounter(0, new Residue(Residue.Unbounded, tracksHighest: false, sum));
        counter.Add(history, history.Length);
        counter.FinishWithHalfCycles();
        return sum.Ranges > 0 ? sum.Cycles : 0;
    }

    private sealed class Sum : ICycleSink
    {
        public double Cycles { get; private set; }

        public double Ranges { get; private set; }

        public void Add(double min, double max, double temperatureK, double count)
        {
            Cycles += count;
            Ranges += count * (max - min);
        }
    }
}
