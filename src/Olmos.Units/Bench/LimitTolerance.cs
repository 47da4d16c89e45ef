using Olmos.Flights.Runs;
using Olmos.Input;

namespace Olmos.Units.Bench;

/// <summary>By how much a sound unit's exceedances of one limit may differ from those expected.</summary>
internal sealed record LimitTolerance(double StartS, double DurationS, double Peak)
{
    /// <summary>A run's exceedances of one limit, timed from the run's start as a unit times them.</summary>
    public static ExceedanceReport[] In(RunReport run, string limit) =>
        [
            .. (run.Exceedances ?? [])
                .Where(each => each.Limit == limit)
                .Select(each => each with { StartS = each.StartS - (run.StartS ?? 0) }),
        ];

    /// <summary>The largest changes of a limit's exceedances between two flights, in the order of the fields.</summary>
    public static double[] Change(string limit, RunReport[] exact, RunReport[] other)
    {
        ExceedanceReport[] Of(RunReport[] runs) => [.. runs.SelectMany(run => In(run, limit))];
        (ExceedanceReport[] expected, ExceedanceReport[] found) = (Of(exact), Of(other));
        if (!expected.Select(each => each.Level).SequenceEqual(found.Select(each => each.Level)))
        {
            throw new InputException(
                $"the mission is so near a level of limit '{limit}' that a sound unit may see it passed or not; "
                    + "take it further beyond the level, or keep it further within"
            );
        }

        double Most(Func<ExceedanceReport, double> of) =>
            expected.Zip(found, (a, b) => Math.Abs(of(a) - of(b))).DefaultIfEmpty().Max();
        return [Most(each => each.StartS), Most(each => each.DurationS), Most(each => each.Peak)];
    }
}
