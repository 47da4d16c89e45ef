using Olmos.Analysis.Forecasts;
using Olmos.Fleet.Forecasts;
using Olmos.Fleet.Ledger;
using Olmos.Fleet.Lives;
using Olmos.Flights.Runs;
using Olmos.Reports;

namespace Olmos.Fleet.Reports;

/// <summary>
/// The fleet on one page: parts by life left, each part's history and forecast, then what needs doing.
/// </summary>
internal sealed class FleetReport(FleetState fleet, Forecaster forecaster)
{
    public const int DefaultCharts = 50;
    public const string InventedEngine = "demonstration engine";

    private const int MostRuns = 1000;
    private const double AlertShare = 0.1;

    private readonly HtmlPage _page = new("Fleet life usage");
    private readonly (PartLife Life, PartForecast Forecast)[] _parts = forecaster.All();

    /// <param name="charts">So many parts, those with least life left, get a chart.</param>
    /// <param name="progress">Told the share that is done.</param>
    public string Html(int charts, Action<double>? progress = null)
    {
        Finding[] findings = fleet.Findings;
        LedgerRun[] flagged = [.. fleet.Journal.Runs.Where(run => run.Flags.Length > 0)];
        _page.Paragraph(
            $"Made on {DateTime.UtcNow:yyyy-MM-dd} from {fleet.Journal.Runs.Count:N0} runs of {_parts.Length:N0} "
                + "parts. "
                + "Life is in reference cycles, or reference hours for creep. Hours are flight hours."
        );
        if (fleet.Journal.Tables.Values.Any(tables => tables.Name == InventedEngine))
        {
            _page.Paragraph("The demonstration engine is invented.");
        }

        if (findings.Length > 0 || flagged.Length > 0)
        {
            _page.Paragraph(
                $"See the end of this report. Findings: {findings.Length:N0}. Flagged runs: {flagged.Length:N0}. "
                    + $"Estimated among them: {flagged.Count(run => run.IsEstimated):N0}.",
                isAlert: true
            );
        }

        _page
            .Heading(2, "Parts by life left")
            .Table(
                [.. ForecastTable.PartHeaders, .. ForecastTable.GainHeaders],
                _parts.Select((part, i) => PartRow(part.Life, part.Forecast, $"part{i}"))
            );
        _page.Paragraph(
            "The band holds the scatter from flight to flight, not a change in how an engine is flown. "
                + "The gains are over a whole life: "
                + "against retiring at crack initiation, and against booking the tables' fixed β."
        );
        _page.Heading(2, "History and forecast of each part");
        foreach ((int i, (PartLife life, PartForecast forecast)) in _parts.Index())
        {
            progress?.Invoke((double)i / _parts.Length);
            AddPart(life, forecast, $"part{i}", hasChart: i < charts);
        }

        _page
            .Heading(2, "β-factors of the measured runs")
            .Table(ForecastTable.BetaHeaders, forecaster.Usage.Betas().Select(beta => ForecastTable.Row(beta, fleet)));
        AddFindings(findings);
        AddFlaggedRuns(flagged);
        return _page.ToString();
    }

    private (IEnumerable<object> Cells, bool IsAlert) PartRow(PartLife life, PartForecast part, string anchor)
    {
        const int SerialColumn = 1;
        object[] cells = [.. ForecastTable.Row(life, part, fleet), .. ForecastTable.Gains(part)];
        cells[SerialColumn] = new HtmlPage.Link(fleet.Label(life.Key), anchor);
        return (cells, !part.IsScrapped && part.Limit.ShareLeft is null or < AlertShare);
    }

    private static string[] AccountRow(AccountForecast account)
    {
        string basis = account.Basis switch
        {
            Basis.Part => "this part",
            Basis.Fleet => "the fleet",
            _ => "the tables",
        };
        return
        [
            account.Area,
            (account.IsKnown ? "" : "over ") + Figures.Cycles(account.Consumed),
            $"{account.Released:N1}",
            Figures.ShareLeft(account.ShareLeft),
            Figures.Cycles(account.PerHour),
            basis,
            Figures.Hours(account.HoursLeft),
            ForecastTable.Band(account),
        ];
    }

    private static (IEnumerable<object> Cells, bool IsAlert) RunRow(LedgerRun run)
    {
        string[] flags = run.Flags.Split('\n');
        object[] cells =
        [
            run.Roster.Engine.Serial,
            $"{run.Number}",
            $"{run.StartUtc:yyyy-MM-dd}",
            Figures.Clock(run.DurationS),
            run.IsEstimated ? "estimated" : "measured",
            Figures.Flags(flags),
            FlagAdvice.For(flags),
        ];
        return (cells, run.IsEstimated);
    }

    private void AddPart(PartLife part, PartForecast forecast, string anchor, bool hasChart)
    {
        _page.Heading(3, $"{part.Key.Part} {fleet.Label(part.Key)}", anchor);
        _page.Table(
            ["Area", ">Life used", ">Released", ">Life left", ">Used per hour", "Rate of", ">Hours left", ">90 % band"],
            forecast.Accounts.Select(AccountRow)
        );
        AccountLife limit = part.Accounts.First(life => life.Name == forecast.Limit.Area);

        foreach (Sheet sheet in new[] { PartSheets.Installations(part), PartSheets.BesideRuns(part) })
        {
            _page.Table(sheet.Headers, sheet.Rows);
        }

        if (hasChart && limit is { IsKnown: true, Released: { } released })
        {
            _page.Chart(
                LifeChart(limit, [.. part.RunsByInstallation().SelectMany(each => each)], released, forecast.Limit)
            );
        }
    }

    private Chart LifeChart(AccountLife life, List<LedgerRun> runs, double released, AccountForecast forecast)
    {
        // Counted back from today, so that the history ends at the ledger's figure whatever was corrected or declared
        // on the way.
        List<(double X, double Y)> history = [(runs.Sum(run => run.Hours), life.Consumed)];
        Func<LedgerRun, double> damage = life.RunDamage();
        foreach (LedgerRun run in Enumerable.Reverse(runs))
        {
            history.Add((Math.Max(0, history[^1].X - run.Hours), history[^1].Y - damage(run)));
        }

        UsageRate rate = forecaster.RateOf(life).Rate;
        (double X, double Y)[] Ahead(double? stretch) =>
            [
                .. Enumerable
                    .Range(0, 41)
                    .Select(i => life.Consumed + Math.Max(0, released - life.Consumed) * i / 40)
                    .Select(consumed =>
                        (history[0].X + (stretch ?? 1) * rate.Hours(life.Consumed, consumed), consumed)
                    ),
            ];
        (double X, double Y)[] latest = Ahead(forecast.HoursLeftHigh / forecast.HoursLeft);
        (double X, double Y)[] earliest = Ahead(forecast.HoursLeftLow / forecast.HoursLeft);
        double endHours = double.IsFinite(latest[^1].X) ? latest[^1].X : history[0].X;
        return new Chart("", "Flight hours in the ledger", $"Life used at {life.Name}") { Height = 280 }
            .Band(forecast.HoursLeftLow is null ? null : "90 % band", earliest, latest, 0)
            .Line("Flown", history.AsEnumerable().Reverse(), 6)
            .Dots("Today", [history[0]], 6, 4)
            .Line("Forecast", Ahead(1), 0, isDashed: true)
            .Line("Released life", [(0, released), (endHours, released)], 1);
    }

    private void AddFindings(Finding[] findings)
    {
        _page.Heading(2, "Findings");
        if (findings.Length == 0)
        {
            _page.Paragraph("None.");
        }
        else
        {
            Sheet sheet = Sheet.OfFindings(findings);
            _page.Table(sheet.Headers, sheet.Rows);
        }
    }

    private void AddFlaggedRuns(LedgerRun[] flagged)
    {
        _page.Heading(2, "Flagged and estimated runs");
        if (flagged.Length == 0)
        {
            _page.Paragraph("None.");
            return;
        }

        if (flagged.Length > MostRuns)
        {
            _page.Paragraph(
                $"These are {MostRuns:N0} of {flagged.Length:N0}: overloads first, then estimates, "
                    + "then the latest. 'olmos fleet export' lists them all."
            );
        }

        static bool HasOverload(LedgerRun run) => run.Flags.Contains("overload:", StringComparison.Ordinal);
        IEnumerable<LedgerRun> shown = flagged
            .OrderByDescending(run => (HasOverload(run), run.IsEstimated, run.StartUtc, run.Number))
            .Take(MostRuns);
        _page.Table(["Engine", ">Run", "Date", ">Duration", "Status", "Flags", "What to do"], shown.Select(RunRow));
    }
}
