using Olmos.Analysis.Trends;
using Olmos.Reports;

namespace Olmos.Flights.Reports;

/// <summary>An engine's trend in words and charts, for the terminal and a page alike.</summary>
internal static class TrendSection
{
    public const string Explanation =
        "Each flight with five steady minutes of cruise gives one reading. It is corrected to a standard day, and "
        + "compared with the engine's own baseline at the same power. A faulty gauge can mimic deterioration, so "
        + "check the instruments behind a mark first.";

    /// <summary>An engine that is washed often has many. The chart and the JSON have them all.</summary>
    private const int MostPastListed = 4;

    public static readonly string[] Headers = ["Signal", "At equal", ">Readings", ">Scatter", "Trend"];

    /// <summary>One for each signal, or one that says that there is no reading.</summary>
    public static IEnumerable<(string[] Cells, bool IsAlert)> Rows(TrendHistory history) =>
        history
            .Signals.Select(signal =>
                (
                    new[]
                    {
                        signal.Signal,
                        history.Against,
                        $"{signal.Points.Length:N0}",
                        signal.Scatter is { } scatter ? Amount(scatter, signal) : "",
                        Verdict(signal),
                    },
                    signal.IsMarked
                )
            )
            .DefaultIfEmpty((["", history.Against, "0", "", TooFew], false));

    /// <summary>Adds the explanation, the table and the charts, under a heading that the caller has made.</summary>
    public static void Add(HtmlPage page, TrendHistory history)
    {
        page.Paragraph(Explanation)
            .Table(Headers, Rows(history).Select(row => (row.Cells.AsEnumerable<object>(), row.IsAlert)));
        AddCharts(page, history);
    }

    public static void AddCharts(HtmlPage page, TrendHistory history)
    {
        foreach (SignalTrend signal in history.Signals)
        {
            page.Chart(signal.HasEnoughReadings ? Deviations(signal, history.Against) : Bare(signal, history.Against));
        }
    }

    private static string TooFew => $"Too few readings: a trend needs {Trend.LeastReadings}";

    private static string Amount(double value, SignalTrend signal) =>
        $"{value.ToString(signal.Notable < 1 ? "0.00" : "0.0", null)} {signal.Unit}";

    private static string Signed(double value, SignalTrend signal) =>
        (value < 0 ? "-" : "+") + Amount(Math.Abs(value), signal);

    private static string Now(SignalTrend signal) =>
        signal.IsMarked
            ? $"Now {Signed(signal.PresentLevel!.Value, signal)} from the baseline"
            : $"Now back within {signal.Notable} {signal.Unit} of the baseline";

    private static string Verdict(SignalTrend signal)
    {
        static string Run(int run, DateTime? utc) => $"run {run}" + (utc is null ? "" : $" ({utc:yyyy-MM-dd})");
        string Words(TrendMark mark) =>
            (mark.IsPast ? "Past: " : "")
            + $"{mark.Kind} of {Signed(mark.Size, signal)}"
            + (
                mark.Kind == MarkKind.Step
                    ? $" at {Run(mark.FromRun, mark.FromUtc)}"
                    : $" from {Run(mark.FromRun, mark.FromUtc)} to {Run(mark.UntilRun, mark.UntilUtc)}"
            );
        int unlisted = Math.Max(0, signal.Marks.Count(mark => mark.IsPast) - MostPastListed);
        string[] lines =
        [
            signal.Marks.Length > 0 ? Now(signal) : $"No step or drift of {signal.Notable} {signal.Unit} found",
            .. unlisted > 0 ? [$"Past: {unlisted} more before these"] : Array.Empty<string>(),
            .. signal.Marks.Skip(unlisted).Select(Words),
            .. signal.Points is [.., { IsStray: true, Deviation: { } last } latest]
                ?
                [
                    $"The last reading lies {Amount(Math.Abs(last), signal)} {(last > 0 ? "above" : "below")} "
                        + $"the baseline: watch the flights after run {latest.Run}",
                ]
                : Array.Empty<string>(),
        ];
        return signal.HasEnoughReadings ? string.Join("\n", lines) : TooFew;
    }

    private static Chart Bare(SignalTrend signal, string against) =>
        new Chart($"{signal.Signal}: no baseline yet", $"Corrected {against}", $"Corrected {signal.Signal}")
        {
            Height = 260,
        }.Dots(null, signal.Points.Select(point => (point.Against, point.Corrected)), 0, 3.5);

    private static Chart Deviations(SignalTrend signal, string against)
    {
        TrendPoint[] points = signal.Points;
        bool isDated =
            points.All(point => point.Utc is not null)
            && points.Zip(points[1..]).All(pair => pair.First.Utc <= pair.Second.Utc);
        bool isNumbered = points.Zip(points[1..]).All(pair => pair.First.Run < pair.Second.Run);
        double[] x =
        [
            .. points.Select(
                (point, i) =>
                    isDated ? Chart.At(point.Utc!.Value)
                    : isNumbered ? point.Run
                    : i + 1
            ),
        ];
        IEnumerable<(double, double)> Readings(bool areStrays) =>
            x.Zip(points)
                .Where(each => each.Second.IsStray == areStrays)
                .Select(each => (each.First, each.Second.Deviation!.Value));
        (double, double)[] At(double y) => [(x[0], y), (x[^1], y)];
        double size = points.Length > 100 ? 2 : 3.5;

        Chart chart = new Chart(
            $"{signal.Signal} at equal {against}",
            isDated ? "Date"
                : isNumbered ? "Run"
                : "Reading",
            $"From the baseline, {signal.Unit}",
            isDated: isDated
        )
        {
            Height = 300,
        }
            .Band($"Baseline ± {signal.Notable} {signal.Unit}", At(-signal.Notable), At(signal.Notable), 7)
            .Line(null, At(0), 7)
            .Dots("Readings", Readings(areStrays: false), 0, size);
        if (points.Any(point => point.IsStray))
        {
            chart.Dots("Strays", Readings(areStrays: true), 4, size);
        }

        if (points.Any(point => point.Level != 0))
        {
            string label =
                signal.IsMarked ? Now(signal)
                : signal.Marks.Length > 0 ? "Past changes"
                : "A smaller change";
            chart.Line(label, x.Zip(points, (at, point) => (at, point.Level!.Value)), signal.IsMarked ? 1 : 6);
        }

        return chart;
    }
}
