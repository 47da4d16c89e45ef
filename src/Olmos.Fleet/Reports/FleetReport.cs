using Olmos.Analysis.Forecasts;
using Olmos.Fleet.Forecasts;
using Olmos.Fleet.Ledger;
using Olmos.Fleet.Lives;
using Olmos.Flights.Reports;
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
    private readonly EngineExceedance[] _exceedances = fleet.Exceedances;
    private readonly EngineTrend[] _trends = EngineTrend.AllOf(fleet);

    /// <param name="charts">So many parts, those with least life left, get a chart, and as many engines.</param>
    /// <param name="progress">Told the share that is done.</param>
    public string Html(int charts, Action<double>? progress = null)
    {
        Finding[] findings = [.. fleet.Findings.Where(finding => !finding.IsExceedance)];
        LedgerRun[] flagged = [.. fleet.Journal.Runs.Where(run => run.Flags.Length > 0)];
        _page.Paragraph(
            $"Made on {DateTime.UtcNow:yyyy-MM-dd} from {fleet.Journal.Runs.Count:N0} runs of {_parts.Length:N0} parts."
                + (_parts.Length > 0 ? $" {fleet.Accounts.Units()} Hours are flight hours." : "")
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

        (int open, int marked) = (fleet.Findings.Length - findings.Length, _trends.Count(each => each.Trend.IsMarked));
        if (open + marked > 0)
        {
            _page.Paragraph(
                $"Open exceedances: {open:N0}. Engines with a step or a drift: {marked:N0}.",
                isAlert: true
            );
        }

        AddLives();
        AddExceedances();
        AddTrends(charts);
        AddHistories(charts, progress);
        AddFindings(findings);
        AddFlaggedRuns(flagged);
        return _page.ToString();
    }

    private void AddLives()
    {
        if (_parts.Length == 0)
        {
            return;
        }

        bool hasGains = ForecastTable.HasGains(fleet);
        _page
            .Heading(2, "Parts by life left")
            .Table(
                [.. ForecastTable.PartHeaders, .. hasGains ? ForecastTable.GainHeaders : []],
                _parts.Select((part, i) => PartRow(part.Life, part.Forecast, $"part{i}", hasGains))
            );
        const string Gains =
            " The gains are over a whole life: against retiring at crack initiation, and against booking the tables' "
            + "fixed β.";
        _page.Paragraph(
            "The band holds the scatter from flight to flight, not a change in how an engine is flown."
                + (hasGains ? Gains : "")
        );
        if (ForecastTable.SideBySide(_parts, fleet) is { Rows.Length: > 0 } both)
        {
            _page
                .Heading(2, both.Title)
                .Table(both.Headers, both.Rows)
                .Paragraph(
                    "The ratio is of the hours left. Above 1, the manual retires the part with life unused; "
                        + "below 1, it is flown harder than the manual counts. A part is limited by whichever "
                        + "ends first."
                );
        }
    }

    private void AddExceedances()
    {
        if (!fleet.WatchesLimits)
        {
            return;
        }

        Sheet sheet = ListedExceedance.Sheet(fleet, _exceedances);
        _page.Heading(2, sheet.Title);
        if (sheet.Rows.Length == 0)
        {
            _page.Paragraph("None.");
            return;
        }

        int open = fleet.Findings.Count(finding => finding.IsExceedance);
        _page
            .Paragraph(
                "For each open one, do what the engine's manual asks for, and close it with 'olmos fleet settle'."
                    + (
                        sheet.Rows.Length > MostRuns
                            ? $" These are {MostRuns:N0} of {sheet.Rows.Length:N0}; the export has them all."
                            : ""
                    )
            )
            .Table(sheet.Headers, sheet.Rows.Take(MostRuns).Select((row, i) => (row.AsEnumerable<object>(), i < open)));
    }

    private void AddTrends(int charts)
    {
        if (_trends.Length == 0)
        {
            return;
        }

        _page
            .Heading(2, "Trends")
            .Paragraph(TrendSection.Explanation)
            .Table(
                EngineTrend.Headers,
                _trends.SelectMany(
                    each => each.Rows(fleet),
                    (_, row) => (row.Cells.AsEnumerable<object>(), row.IsAlert)
                )
            );
        foreach (EngineTrend engine in _trends.Where(each => each.Trend.Signals.Length > 0).Take(charts))
        {
            TrendSection.AddCharts(_page.Heading(3, $"Engine {engine.Label(fleet)}"), engine.Trend);
        }
    }

    private void AddHistories(int charts, Action<double>? progress)
    {
        if (_parts.Length == 0)
        {
            return;
        }

        _page.Heading(2, "History and forecast of each part");
        foreach ((int i, (PartLife life, PartForecast forecast)) in _parts.Index())
        {
            progress?.Invoke((double)i / _parts.Length);
            AddPart(life, forecast, $"part{i}", hasChart: i < charts);
        }

        _page
            .Heading(2, "β-factors of the measured runs")
            .Table(
                ForecastTable.BetaHeaders(fleet),
                forecaster.Usage.Betas().Select(beta => ForecastTable.Row(beta, fleet))
            );
    }

    private (IEnumerable<object> Cells, bool IsAlert) PartRow(
        PartLife life,
        PartForecast part,
        string anchor,
        bool hasGains
    )
    {
        const int SerialColumn = 1;
        object[] cells = [.. ForecastTable.Row(life, part, fleet), .. hasGains ? ForecastTable.Gains(part) : []];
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
            account.CountedIn is { } unit ? $"{account.Area} ({unit})" : account.Area,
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
            [
                part.Accounts.Heading(),
                ">Life used",
                ">Released",
                ">Life left",
                ">Used per hour",
                "Rate of",
                ">Hours left",
                ">90 % band",
            ],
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
        return new Chart(
            "",
            "Flight hours in the ledger",
            life.Reference.CounterUnit() is { } unit ? $"{life.Name}, {unit}" : $"Life used at {life.Name}"
        )
        {
            Height = 280,
        }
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
