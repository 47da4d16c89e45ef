using Olmos.Input.Logs;

namespace Olmos.Flights.Timing;

/// <summary>How a recorder keeps time when all goes well, from its first rows.</summary>
/// <param name="TickS">From stamp to stamp.</param>
/// <param name="RowS">From sample to sample, which is less where the clock is coarser than the recorder.</param>
internal sealed record Pace(double TickS, double RowS)
{
    private const int SurveyedTicks = 33;
    private const int MostGroups = 2000;

    /// <summary>The recorder is known not to write in step with its clock.</summary>
    public bool IsOutOfStep { get; init; }

    /// <summary>The stamps are in whole seconds, or in the 0.864 s that five decimals of a day give.</summary>
    public bool MayBeRounded => TickS is > 0.85 and <= 1;

    /// <summary>Rows usually share their stamps.</summary>
    public bool IsCoarse => TickS > 1.5 * RowS;

    /// <summary>Null if the clock never moves on.</summary>
    public static Pace? Of(LogReader reader)
    {
        var groups = new StampGroups(reader, 0, new Repairs());
        var ticks = new List<(double Seconds, int Layers)>();
        int backwards = 0;
        for (int i = 0; i < MostGroups && ticks.Count < SurveyedTicks && groups.Next(); i++)
        {
            double seconds = groups.NextStampS - groups.Rows[0].StampS;
            if (seconds > 0)
            {
                ticks.Add((seconds, groups.Layers));
            }
            else if (seconds < 0 && ++backwards > ticks.Count / 3 + 2)
            {
                throw reader.PlaceOf(groups.Rows[0]).Error(ClockJumps.Unordered);
            }
        }

        return ticks.Count == 0
            ? null
            : new Pace(
                Median(ticks.Select(tick => tick.Seconds)),
                Median(ticks.Select(tick => tick.Seconds / tick.Layers))
            );
    }

    public static double Median(IEnumerable<double> values)
    {
        double[] sorted = [.. values.Order()];
        return sorted[(sorted.Length - 1) / 2];
    }
}
