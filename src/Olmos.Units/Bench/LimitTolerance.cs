using Olmos.Flights.Runs;
using Olmos.Input;

namespace Olmos.Units.Bench;

/// <summary>By how much a sound unit's exceedances of one limit may differ from those expected.</summary>
internal sealed record LimitTolerance(double StartS, double DurationS, double Peak)
{
    /// <summary>Exceedances of two limits may begin in either order, so they are compared limit by limit.</summary>
    public static ExceedanceReport[] InOrder(RunReport run) =>
        [
            .. (run.Exceedances ?? [])
                .Select(each => each with { StartS = each.StartS - (run.StartS ?? 0) })
                .OrderBy(each => each.Limit, StringComparer.Ordinal)
                .ThenBy(each => each.StartS),
        ];

    /// <summary>The largest changes of a limit's exceedances between two flights, in the order of the fields.</summary>
    public static double[] Change(string limit, RunReport[] exact, RunReport[] other)
    {
        ExceedanceReport[] Of(RunReport[] runs) => [.. runs.SelectMany(InOrder).Where(each => each.Limit == limit)];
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
