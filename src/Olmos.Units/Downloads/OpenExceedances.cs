using Olmos.Flights.Runs;

namespace Olmos.Units.Downloads;

/// <summary>An exceedance under the unit's number for it, with its run's.</summary>
internal sealed record NumberedExceedance(int Number, int Run, DateTime? RunStartUtc, ExceedanceReport Exceedance);

/// <summary>How many exceedances a unit has had, and how many of them a maintainer has acknowledged.</summary>
/// <param name="Count">In all booked runs. They are numbered from 1.</param>
/// <param name="Acknowledged">Those up to this number.</param>
/// <param name="Held">Further ones, in runs that wait for the accounts.</param>
internal sealed record ExceedanceTally(int Count, int Acknowledged, int Held);

/// <summary>The exceedances that wait for a maintainer.</summary>
/// <param name="Listed">Those that the run log has.</param>
/// <param name="Missing">The numbers of those that it has overwritten or lost.</param>
internal sealed record OpenExceedances(NumberedExceedance[] Listed, int[] Missing)
{
    public static OpenExceedances Of(IEnumerable<NumberedExceedance> logged, int acknowledged, int upTo)
    {
        NumberedExceedance[] listed = [.. logged.Where(each => each.Number > acknowledged && each.Number <= upTo)];
        IEnumerable<int> numbers = Enumerable.Range(acknowledged + 1, Math.Max(0, upTo - acknowledged));
        return new(listed, [.. numbers.Except(listed.Select(each => each.Number))]);
    }
}
