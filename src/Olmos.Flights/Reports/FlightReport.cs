using Olmos.Core.Accounts;
using Olmos.Core.Damage;
using Olmos.Core.Tables;
using Olmos.Flights.Recordings;
using Olmos.Flights.Replays;
using Olmos.Flights.Runs;
using Olmos.Input.Units;
using Olmos.Reports;

namespace Olmos.Flights.Reports;

/// <summary>
/// Watches some runs, and makes a page of their signals and repairs, of what the manuals' rules made of them, and of
/// their temperatures, stresses and cycles.
/// </summary>
/// <param name="tables">The tables that they are flown with.</param>
internal sealed class FlightReport(EngineTables tables) : IReplayObserver, ICycleObserver
{
    private const int RepairColour = 4;
    private const int MostExceedancesDrawn = 50;

    /// <summary>
    /// Later runs are listed without charts. Those of areas make a run's part of the page far larger.
    /// </summary>
    private readonly int _mostRuns = tables.AreaCount > 0 ? 12 : 30;

    private readonly List<FlightRecord> _records = [];
    private FlightRecord? _current;

    public void Counted(int run, double timeS, double[] values, int[]? faults, double[] metalK, double[] stressMpa)
    {
        if (run > _records.Count && run <= _mostRuns)
        {
            _records.Add(new FlightRecord(tables));
        }

        _current = _records.ElementAtOrDefault(run - 1);
        _current?.Add(timeS, values, faults, metalK, stressMpa);
    }

    public void Carried(int area, double pointMpa) => _current?.Carried.Add((area, pointMpa));

    public void Booked(int area, double minMpa, double maxMpa, double temperatureK, double damage) =>
        _current?.Add(new BookedCycle(area, minMpa, maxMpa, temperatureK, damage));

    public string Html(
        IEnumerable<string> notes,
        IReadOnlyList<(string Label, RunReport Report)> runs,
        LifeAccounts accounts,
        IReadOnlyList<ReplayedRun>? replayed = null
    )
    {
        var page = new HtmlPage("Flight life usage");
        foreach (string note in notes)
        {
            page.Paragraph(note);
        }

        foreach (string warning in BlindSpots.Warnings(tables, replayed ?? []))
        {
            page.Paragraph($"{warning}.", isAlert: true);
        }

        Listing list = RunList.Of(runs, replayed);
        page.Heading(2, list.Title)
            .Table([.. list.Headers, "What to do"], runs.Select((run, i) => RunRow(i, list.Rows[i], run.Report)));
        var summary = new RulesSummary(runs, accounts, replayed);
        Add(page, summary.Counts());
        if (tables.AreaCount > 0)
        {
            page.Heading(2, $"Accounts, in {Figures.Units(tables.Creep.Length > 0)}")
                .Table(
                    ["Part", "Area", ">Life used", ">Released", ">Life left", ">Share left"],
                    tables.Accounts[..tables.FirstCounter].Select((table, i) => AccountRow(table, i, accounts))
                );
        }

        Add(page, summary.Lives());
        AddExceedances(page, summary, runs);
        Add(page, summary.Readings(), "Trend");
        IEnumerable<TrendFlight> flights = runs.Index()
            .Where(each => each.Item.Report.Trend is not null)
            .Select(each => new TrendFlight(each.Index + 1, each.Item.Report.StartUtc, each.Item.Report.Trend!));
        if (TrendHistory.Of(tables, flights) is { Readings: > 1 } history)
        {
            TrendSection.Add(page.Heading(3, "Against the engine's own baseline"), history);
        }

        foreach ((int i, (FlightRecord record, (string label, RunReport run))) in _records.Zip(runs).Index())
        {
            page.Heading(2, $"Run: {label}", $"run{i}");
            CountSection.Add(page, tables, record, run);
            AddSignals(page, record, run);
            if (tables.AreaCount > 0)
            {
                AddAreas(page, record, run);
            }
        }

        if (tables.Rules.IsAny && runs.Count > _records.Count)
        {
            page.Paragraph($"Only the first {_records.Count} runs are drawn. Replay a later one's file to see it.");
        }

        return page.ToString();
    }

    public static Chart NewChart(string yLabel, int height) =>
        new("", "Minutes from engine start", yLabel) { Width = 1080, Height = height };

    /// <param name="page">The page.</param>
    /// <param name="listings">Tables, and sentences about them.</param>
    /// <param name="heading">For a sentence that follows no table.</param>
    private static void Add(HtmlPage page, IEnumerable<Listing> listings, string heading = "")
    {
        foreach ((int i, Listing listing) in listings.Index())
        {
            if (listing.Rows.Length > 0)
            {
                page.Heading(2, listing.Title).Table(listing.Headers, listing.Rows);
            }
            else
            {
                (i == 0 ? page.Heading(2, heading) : page).Paragraph(listing.Title);
            }
        }
    }

    private static string[] AccountRow(AccountTable table, int account, LifeAccounts accounts) =>
        [table.Part, table.Name, .. Figures.Life(accounts.ConsumedCycles(account), accounts.ReleasedCycles(account))];

    private static string[] CycleCells(BookedCycle cycle, double runDamage) =>
        [
            $"{cycle.MinMpa:0}",
            $"{cycle.MaxMpa:0}",
            $"{cycle.TemperatureK:0}",
            Figures.Cycles(cycle.Damage),
            $"{cycle.Damage / runDamage:0.0 %}",
        ];

    private (IEnumerable<object> Cells, bool IsAlert) RunRow(int index, string[] row, RunReport run)
    {
        bool hasCharts = index < _records.Count;
        object[] cells =
        [
            hasCharts ? new HtmlPage.Link(row[0], $"run{index}") : row[0],
            .. row[1..],
            run.Flags.Length == 0 ? "" : FlagAdvice.For(run.Flags),
        ];
        return (cells, run.Status == RunStatus.Estimated || run.Exceedances is [_, ..]);
    }

    private void AddExceedances(
        HtmlPage page,
        RulesSummary summary,
        IReadOnlyList<(string Label, RunReport Report)> runs
    )
    {
        Add(page, summary.Exceedances(), "Exceedances");
        var all = runs.SelectMany(run => run.Report.Exceedances ?? [], (run, each) => (run, each)).ToArray();
        foreach (((string label, RunReport run), ExceedanceReport exceedance) in all.Take(MostExceedancesDrawn))
        {
            ExceedanceSection.Add(page, tables, label, run, exceedance);
        }

        if (all.Length > MostExceedancesDrawn)
        {
            page.Paragraph($"Only the first {MostExceedancesDrawn} are drawn. The JSON has the snapshots of all.");
        }
    }

    private void AddSignals(HtmlPage page, FlightRecord record, RunReport run)
    {
        // An optional signal that is not fitted has no flag, and is no repair.
        Repair[] repairs =
        [
            .. record.Repairs.Where(repair =>
                run.Flags.Any(flag => flag.EndsWith($":{tables.SignalName(repair.Signal)}", StringComparison.Ordinal))
            ),
        ];
        page.Heading(
            3,
            (repairs.Length > 0, run.Exceedances is [_, ..]) switch
            {
                (true, true) => "Signals, with the repaired stretches shaded yellow and the exceedances red",
                (true, false) => "Signals, with the repaired stretches shaded",
                (false, true) => "Signals, with the exceedances shaded",
                _ => "Signals",
            }
        );
        IEnumerable<int> charted = Enumerable.Range(0, tables.SignalCount).Where(signal => IsCharted(signal, record));
        double leastWidth = run.DurationS / 60 / 400;
        foreach (IGrouping<string, int> axis in charted.GroupBy(AxisLabel))
        {
            Chart chart = NewChart(axis.Key, 220);
            foreach (int signal in axis)
            {
                var unit = ShownUnit.Of(tables, signal);
                chart = chart.Line(
                    tables.SignalName(signal),
                    record.Signals[signal].Points.Select(point => (point.X, unit.From(point.Y)))
                );
                foreach (
                    ExceedanceReport each in run.Exceedances?.Where(each => each.Signal == tables.SignalName(signal))
                        ?? []
                )
                {
                    double from = record.Minutes(each.StartS);
                    chart = chart.Shade(
                        from,
                        from + Math.Max(each.DurationS / 60, leastWidth),
                        ExceedanceSection.Colour
                    );
                }
            }

            foreach (Repair repair in repairs.Where(repair => axis.Contains(repair.Signal)))
            {
                chart = chart.Shade(repair.From, Math.Max(repair.To, repair.From + leastWidth), RepairColour);
            }

            page.Chart(chart);
        }

        if (repairs.Length > 0)
        {
            page.Table(["Signal", ">From", ">For, s", "What happened"], repairs.Select(RepairRow));
        }

        if (record.Repairs.Count == FlightRecord.MostRepairs)
        {
            page.Paragraph($"Only the first {FlightRecord.MostRepairs} stretches are shown. The trace has every step.");
        }
    }

    private bool IsCharted(int signal, FlightRecord record)
    {
        bool Varies() => record.Signals[signal].Points.DistinctBy(point => point.Y).Skip(1).Any();
        SignalTable table = tables.Signals[signal];

        // Without areas, what stands in for a signal that was never measured explains nothing.
        bool matters = record.WasMeasured[signal] || (tables.AreaCount > 0 && !table.ShowsLoad);
        return matters && table.Kind != SignalKind.AirGround && (!table.IsOptional || Varies());
    }

    private string AxisLabel(int signal)
    {
        Quantity quantity = SignalColumn.QuantityOf(tables.Signals[signal].Kind);
        return $"{(quantity == Quantity.FuelFlow ? "Fuel flow" : quantity)}, {ShownUnit.Of(tables, signal).Name}";
    }

    private string[] RepairRow(Repair repair) =>
        [
            tables.SignalName(repair.Signal),
            Figures.Clock(60 * repair.From),
            $"{60 * (repair.To - repair.From):0.#}",
            string.Join(", ", FlagNames.Of(repair.Faults)),
        ];

    private void AddAreas(HtmlPage page, FlightRecord record, RunReport run)
    {
        Chart Areas(string yLabel, Func<int, IEnumerable<(double, double)>> history) =>
            tables
                .Areas.Index()
                .Aggregate(NewChart(yLabel, 360), (chart, area) =>
                    chart.Line(area.Item.Name, history(area.Index), isDashed: area.Index / 8 % 2 == 1)
                );

        page.Heading(3, "Metal temperatures at the critical areas, into the run-down")
            .Chart(Areas("Temperature, K", record.Temperature));
        page.Heading(3, "Stresses").Chart(Areas("Stress, MPa", record.Stress));
        page.Heading(3, "The cycles that did the damage")
            .Table(
                ["Area", "Regime", ">Booked", ">Cycles", ">Min, MPa", ">Max, MPa", ">At, K", ">Damage", ">Share"],
                tables.Accounts[..tables.FirstCounter].SelectMany((table, i) => DamageRows(table, i, record, run))
            );
    }

    /// <summary>A row for each of an account's worst cycles. Only the first names the account.</summary>
    private IEnumerable<string[]> DamageRows(AccountTable table, int account, FlightRecord record, RunReport run)
    {
        AreaReport booked = run.Of(table.Name)!;
        string count = account < tables.AreaCount ? $"{record.CycleCounts[account]}" : "";
        string[] head = [table.Name, FlagNames.Name(booked.Regime), Figures.Cycles(booked.Damage), count];
        IEnumerable<string[]> cycles = (record.WorstCycles.ElementAtOrDefault(account) ?? [])
            .Where(cycle => cycle.Damage > 0.001 * booked.Damage)
            .Select(cycle => CycleCells(cycle, booked.Damage));
        foreach (string[] cycle in cycles.DefaultIfEmpty(["", "", "", "", ""]))
        {
            yield return [.. head, .. cycle];
            head = ["", "", "", ""];
        }
    }
}
