namespace Olmos.Tests.Plain;

/// <summary>
/// ASTM E1049's three-point counting on a whole history in memory. It shares nothing with the streaming counter.
/// </summary>
internal static class PlainRainflow
{
    /// <summary>Section 5.4.4. A cycle is the indices of its two turning points.</summary>
    public static List<(int From, int To, double Count)> Half(IReadOnlyList<double> history)
    {
        var cycles = new List<(int, int, double)>();
        var stack = new List<int>();
        foreach (int index in TurningPoints(history, Enumerable.Range(0, history.Count)))
        {
            stack.Add(index);
            while (Closes(history, stack))
            {
                bool holdsStart = stack.Count == 3;
                cycles.Add((stack[^3], stack[^2], holdsStart ? 0.5 : 1));
                stack.RemoveRange(stack.Count - 3, holdsStart ? 1 : 2);
            }
        }

        cycles.AddRange(stack.Zip(stack.Skip(1), (from, to) => (from, to, 0.5)));
        return cycles;
    }

    /// <summary>Section 5.4.5, for a repeating history: begin and end at its highest point.</summary>
    public static List<(int From, int To, double Count)> Closed(IReadOnlyList<double> history)
    {
        var cycles = new List<(int, int, double)>();
        var stack = new List<int>();
        int highest = Enumerable.Range(0, history.Count).MaxBy(i => history[i]);
        foreach (
            int index in TurningPoints(
                history,
                Enumerable.Range(highest, history.Count + 1).Select(i => i % history.Count)
            )
        )
        {
            stack.Add(index);
            while (Closes(history, stack))
            {
                cycles.Add((stack[^3], stack[^2], 1));
                stack.RemoveRange(stack.Count - 3, 2);
            }
        }

        return cycles;
    }

    private static bool Closes(IReadOnlyList<double> y, List<int> s) =>
        s.Count >= 3 && Math.Abs(y[s[^1]] - y[s[^2]]) >= Math.Abs(y[s[^2]] - y[s[^3]]);

    private static List<int> TurningPoints(IReadOnlyList<double> y, IEnumerable<int> order)
    {
        var points = new List<int>();
        foreach (int i in order.Where(i => points.Count == 0 || y[i] != y[points[^1]]))
        {
            if (points.Count >= 2 && (y[i] - y[points[^1]]) * (y[points[^1]] - y[points[^2]]) > 0)
            {
                points.RemoveAt(points.Count - 1);
            }

            points.Add(i);
        }

        return points;
    }
}
