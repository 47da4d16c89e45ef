using Olmos.Core.Numerics;
using Olmos.Core.Tables;
using Olmos.Reports;
using Olmos.TableCompiler.Source;

namespace Olmos.TableCompiler.Learning;

/// <summary>
/// The picture of a learned line: each signal's steady points on it, and each recording's distance from it.
/// </summary>
internal static class LinePlot
{
    private const int MostDots = 1500;
    private const int UsedColour = 5;
    private const int LeftOutColour = 1;
    private const int LineColour = 6;
    private const int ToleranceColour = 2;

    public static string Svg(LearnedModel model)
    {
        int members = model.Choice.Signals.Length;
        return ChartStack.ToSvg([
            .. Enumerable.Range(1, members - 1).Select(member => Relation(model, member)),
            Agreement(model),
        ]);
    }

    private static Chart Relation(LearnedModel model, int member)
    {
        EngineTables tables = model.Compiled.Tables;
        FlightChoice choice = model.Choice;
        string core = tables.SignalName(choice.Signals[0]);
        string name = tables.SignalName(choice.Signals[member]);
        IEnumerable<(double, double)> Dots(List<SteadyPoints> flights)
        {
            double[][] rows = [.. flights.SelectMany(flight => flight.Rows)];
            return rows.Where((_, i) => i % (1 + rows.Length / MostDots) == 0).Select(row => (row[0], row[member]));
        }

        Curve curve = Curves.Of(choice.Line.Points, 0, member);
        double tolerancePct = tables.Checks.Line!.RunPct[member - 1];
        double[] high = [choice.Line.HighPowerPct, .. curve.X.Where(pct => pct > choice.Line.HighPowerPct)];
        IEnumerable<(double, double)> Edge(int sign) =>
            high.Select(pct => (pct, curve.Extended(pct + sign * tolerancePct)));

        var chart = new Chart(
            $"{name} against {core}, corrected to a standard day",
            $"{core}, %",
            $"{name}, {(choice.IsGas[member] ? "K" : "%")}"
        );
        chart.Dots("steady", Dots(choice.Kept), UsedColour, 1.2);
        if (choice.Dissenters.Count > 0)
        {
            chart.Dots("left out", Dots(choice.Dissenters), LeftOutColour, 1.2);
        }

        return chart
            .Band("tolerance", Edge(-1), Edge(1), ToleranceColour)
            .Line("line", curve.X.Zip(curve.Y).Skip(1), LineColour);
    }

    private static Chart Agreement(LearnedModel model)
    {
        FlightChoice choice = model.Choice;
        EngineTables tables = model.Compiled.Tables;
        double[]?[] residuals = [.. choice.Kept.Concat(choice.Dissenters).Select(choice.Line.MeanResiduals)];
        string order =
            choice.Dissenters.Count > 0 ? "recording as given, but those left out last" : "recording, as given";
        var chart = new Chart("Each recording's mean disagreement at high power", order, "share of the tolerance");
        foreach ((int pair, (int first, int second)) in OperatingLineSource.Pairs(choice.Signals.Length).Index())
        {
            chart.Dots(
                $"{tables.SignalName(choice.Signals[second])} − {tables.SignalName(choice.Signals[first])}",
                residuals.Select((each, i) => (i + 1.0, each?[pair] / tables.Checks.Line!.RunPct[pair] ?? double.NaN)),
                size: 3.5
            );
        }

        return chart
            .Line("±1  ", [(0.5, 1), (residuals.Length + 0.5, 1)], LineColour, isDashed: true)
            .Line(null, [(0.5, -1), (residuals.Length + 0.5, -1)], LineColour, isDashed: true);
    }
}
