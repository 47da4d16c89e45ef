using Olmos.Core.Tables;
using Olmos.TableCompiler.Fit.Data;
using Olmos.TableCompiler.Fit.Recipes;
using Olmos.TableCompiler.Numerics;
using Olmos.TableCompiler.Source;

namespace Olmos.TableCompiler.Fit.Thermal;

/// <summary>
/// Fits Köhl's power law T* = a + b N*^c, in reduced temperature and speed, for the least maximum error in K, or else
/// a curve.
/// </summary>
internal static class GasFit
{
    private const double GoodCurveK = 1;

    public static GasSource Fit(int gas, FeMission[] missions, Recipe recipe)
    {
        GasRecipe wanted = recipe.Gases[gas];
        int speed = recipe.Model.Gases[wanted.Index].Speed;
        int intake = recipe.Model.Engine.Intake;

        // Between its samples a history is only a straight line, so the law is fitted at the times of the results.
        (double Pct, double IntakeK, double GasK)[] points =
        [
            .. (
                from mission in missions
                from sample in Enumerable.Range(0, mission.TimesS.Length)
                let step = mission.StepOf(sample).Step
                where Math.Max(0, mission.Signals[speed]![step]) >= wanted.FromPct
                select (mission.Signals[speed]![step], mission.Signals[intake]![step], mission.GasK[gas][step])
            ).Distinct(),
        ];
        if (points.Length < 3 || points.Max(point => point.Pct) - points.Min(point => point.Pct) < 10)
        {
            throw missions[0].Files.Error($"the speed hardly changes, so the gas '{wanted.Name}' cannot be fitted");
        }

        // Where the data say that the gas is at intake temperature at rest, the law must say so exactly.
        bool isPinned =
            points.Any(point => point.Pct <= 0)
            && points.Where(point => point.Pct <= 0).All(point => Math.Abs(point.GasK - point.IntakeK) < 1);
        double ErrorK(GasSource model) =>
            points.Max(each => Math.Abs(model.TemperatureK(each.Pct, each.IntakeK) - each.GasK));
        GasSource? curve = wanted.IsCurve ? GasSource.Through(speed, GasCurveFit.Fit(points, isPinned)) : null;

        // Results at few speeds fix few points, and the power law may then do better.
        if (curve is not null && (!isPinned || ErrorK(curve) <= GoodCurveK))
        {
            return curve;
        }

        (GasSource Law, double Error) With(double c, int highestPower)
        {
            double[] Column(double a, double b) =>
                [.. points.Select(point => new GasSource(speed, a, b, c).TemperatureK(point.Pct, point.IntakeK))];
            double[] rise = [.. points.Select(point => point.GasK - point.IntakeK)];
            (double[] x, double error) = Minimax.Linear(
                isPinned ? [Column(0, 1)] : [Column(0, 1), Column(1, 0)],
                rise,
                highestPower
            );
            double restK = Digits.Significant(GasSource.StandardDayK + x.ElementAtOrDefault(1));
            return (new GasSource(speed, restK, Digits.Significant(x[0]), c), error);
        }

        double Best(IEnumerable<double> exponents) =>
            exponents.Where(c => c is > 0 and <= GasTable.MaxExponent).MinBy(c => With(c, 64).Error);
        double Near(double c, double step) => Best(Enumerable.Range(-5, 11).Select(i => Math.Round(c + i * step, 2)));
        double exponent = wanted.Exponents is { } given ? Best(given) : Near(Near(Near(5, 1), 0.1), 0.01);
        GasSource law = With(exponent, 1024).Law;
        return curve is null || ErrorK(law) < ErrorK(curve) ? law : curve;
    }
}
