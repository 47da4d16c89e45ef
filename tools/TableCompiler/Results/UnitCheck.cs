using Olmos.Input;
using Olmos.Input.Units;

namespace Olmos.TableCompiler.Results;

/// <summary>
/// Tests the recipe's units on histories that state none. Values in a wrong unit may each be believable, as 288 °C is,
/// and yet not fit the rest of the analysis.
/// </summary>
internal static class UnitCheck
{
    /// <summary>Of the temperatures, only the intake signal has a range that ends below this.</summary>
    private const double IntakeBelowK = 600;

    /// <summary>No part gets this much colder than the coldest air that the engine takes in.</summary>
    private const double ColderK = 40;

    /// <summary>A cold start, allowing for a solver's default of 22 °C on a standard day.</summary>
    private const double ColdStartK = 12;

    /// <summary>15 °C read as Fahrenheit is 24 K too cold, and that is the least that a wrong unit does.</summary>
    private const double WrongStartK = 20;

    /// <summary>No area is lifed for a peak stress outside these.</summary>
    private const double LeastPeakMpa = 10;
    private const double MostPeakMpa = 3000;

    public static void Run(IReadOnlyCollection<History> all, bool isMission)
    {
        History[] temperatures = [.. all.Where(history => history.Wanted.Quantity == Quantity.Temperature)];
        if (temperatures.Where(each => each.Wanted.High < IntakeBelowK).MinBy(each => each.Wanted.High) is { } intake)
        {
            History[] assumed = [.. temperatures.Where(history => history.IsUnitAssumed && history != intake)];
            Array.ForEach(assumed, history => CheckColdest(history, intake));
            foreach (IGrouping<string, History> file in assumed.Where(_ => isMission).GroupBy(each => each.File))
            {
                CheckStart([.. file], intake);
            }
        }

        foreach (History stress in all.Where(each => each is { IsUnitAssumed: true, Wanted.Quantity: Quantity.Stress }))
        {
            CheckStress(stress);
        }
    }

    private static void CheckColdest(History history, History intake)
    {
        (double coldestK, double airK) = (history.Values.Min(), intake.Values.Min());
        if (coldestK < airK - ColderK)
        {
            throw Doubt(
                history,
                $"falls to {coldestK:0} K, and the intake air only to {airK:0} K",
                Others(history, coldestK, kelvin => kelvin >= airK - ColderK)
            );
        }
    }

    // A warm start can look like a cold one in another unit, but hardly at every node of a file.
    private static void CheckStart(History[] file, History intake)
    {
        double airK = intake.Values[0];
        bool IsOff(History each) => each.Values.Min() > airK + WrongStartK || each.Values[0] < airK - WrongStartK;
        Unit[] likely =
        [
            .. file.Select(each => Others(each, each.Values[0], kelvin => Math.Abs(kelvin - airK) < ColdStartK))
                .Aggregate((first, second) => first.Intersect(second)),
        ];
        if (likely.Length > 0 && file.All(IsOff))
        {
            throw Doubt(file[0], $"begins at {file[0].Values[0]:0} K, and the intake air at {airK:0} K", likely);
        }
    }

    private static void CheckStress(History stress)
    {
        static bool IsLifed(double mpa) => mpa is >= LeastPeakMpa and <= MostPeakMpa;
        double peakMpa = stress.Values.Max(Math.Abs);
        if (!IsLifed(peakMpa))
        {
            throw Doubt(stress, $"peaks at {peakMpa:G4} MPa", Others(stress, peakMpa, IsLifed));
        }
    }

    private static IEnumerable<Unit> Others(History history, double standard, Func<double, bool> makesSense)
    {
        double printed = history.Wanted.AssumedUnit.FromStandard(standard);
        return Unit.Of(history.Wanted.Quantity).Where(unit => makesSense(unit.ToStandard(printed)));
    }

    private static InputException Doubt(History history, string finding, IEnumerable<Unit> likely)
    {
        string assumed = history.Wanted.AssumedUnit.Name;
        return history.Error(
            $"has no unit, and taken as {assumed} it {finding}; {Wanted.Likely(likely)}. Correct the recipe's "
                + $"units or, if {assumed} is right, write its column as \"{history.Wanted.Column} [{assumed}]\""
        );
    }
}
