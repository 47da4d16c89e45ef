using Olmos.Core.Accounts;
using Olmos.Core.Damage;
using Olmos.Core.Tables;
using Olmos.Flights.Recordings;
using Olmos.Flights.Replays;
using Olmos.Flights.Runs;
using Olmos.Reports;

namespace Olmos.Flights.Reports;

/// <summary>Watches some runs, and makes a page of their signals, repairs, temperatures, stresses and cycles.</summary>
/// <param name="tables">The tables that they are flown with.</param>
internal sealed class FlightReport(EngineTables tables) : IReplayObserver, ICycleObserver
{
    /// <summary>Later runs are listed without charts.</summary>
    public const int MostRuns = 12;

    private const int RepairColour = 4;

    private readonly List<FlightRecord> _records = [];
    private FlightRecord? _current;

    public void Counted(int run, double timeS, double[] values, int[]? faults, double[] metalK, double[] stressMpa)
    {
        if (run > _records.Count && run <= MostRuns)
        {
            _records.Add(new FlightRecord(tables));
        }

        _current = _records.ElementAtOrDefault(run - 1);
        _current?.Add(timeS, values, faults, metalK, stressMpa);
    }

    public void Booked(int area, double minMpa, double maxMpa, double temperatureK, double damage) =>
        _current?.Add(new BookedCycle(area, minMpa, maxMpa, temperatureK, damage));

    public string Html(
        IEnumerable<string> notes,
        IReadOnlyList<(string Label, RunReport Report)> runs,
        LifeAccounts accounts
    )
    {
        var page = new HtmlPage("Flight life usage");
        foreach (string note in notes)
        {
            page.Paragraph(note);
        }

        page.Heading(2, "Runs")
            .Table(
                ["Run", ">Duration", "Start", "Status", "Flags", "What to do"],
                runs.Select(
                    (run, i) =>
                        (
                            (IEnumerable<object>)
                                [
                                    i < _records.Count ? new HtmlPage.Link(run.Label, $"run{i}") : run.Label,
                                    Figures.Clock(run.Report.DurationS),
                                    FlagNames.Name(run.Report.Start),
                                    FlagNames.Name(run.Report.Status),
                                    Figures.Flags(run.Report.Flags),
                                    run.Report.Flags.Length == 0 ? "" : FlagAdvice.For(run.Report.Flags),
                                ],
                            run.Report.Status == RunStatus.Estimated
                        )
                )
            );
        page.Heading(2, $"Accounts, in {Figures.Units(tables.Creep.Length > 0)}")
            .Table(
                ["Part", "Area", ">Life used", ">Released", ">Life left", ">Share left"],
                tables.Accounts.Select(
                    (table, i) =>
                        (string[])
                            [
                                table.Part,
                                table.Name,
                                .. Figures.Life(accounts.ConsumedCycles(i), accounts.ReleasedCycles(i)),
                            ]
                )
            );
        foreach ((int i, (FlightRecord record, (string label, RunReport run))) in _records.Zip(runs).Index())
        {
            page.Heading(2, $"Run: {label}", $"run{i}");
            AddSignals(page, record, run);
            AddAreas(page, record, run);
        }

        return page.ToString();
    }

    private static Chart NewChart(string yLabel, int height) =>
        new("", "Minutes from engine start", yLabel) { Width = 1080, Height = height };

    private void AddSignals(HtmlPage page, FlightRecord record, RunReport run)
    {
        // An optional signal that is not fitted has no flag, and is no repair.
        Repair[] repairs =
        [
            .. record.Repairs.Where(repair =>
                run.Flags.Any(flag => flag.EndsWith($":{tables.SignalName(repair.Signal)}", StringComparison.Ordinal))
            ),
        ];
        page.Heading(3, repairs.Length == 0 ? "Signals" : "Signals, with the repaired stretches shaded");
        foreach (
            IGrouping<string, int> unit in Enumerable
                .Range(0, tables.SignalCount)
                .Where(i => tables.Signals[i].Kind != SignalKind.AirGround)
                .Where(i =>
                    !tables.Signals[i].IsOptional || record.Signals[i].Points.DistinctBy(point => point.Y).Skip(1).Any()
                )
                .GroupBy(i =>
                    SignalColumn.StandardUnit(tables.Signals[i].Kind) is var standard
                        ? $"{standard.Quantity}, {standard.Name}"
                        : ""
                )
        )
        {
            Chart chart = unit.Aggregate(NewChart(unit.Key, 220), (lines, i) =>
                lines.Line(tables.SignalName(i), record.Signals[i].Points)
            );
            double leastWidth = run.DurationS / 60 / 400;
            page.Chart(
                repairs
                    .Where(repair => unit.Contains(repair.Signal))
                    .Aggregate(chart, (shaded, repair) =>
                        shaded.Shade(repair.From, Math.Max(repair.To, repair.From + leastWidth), RepairColour)
                    )
            );
        }

        if (repairs.Length > 0)
        {
            page.Table(
                ["Signal", ">From", ">For, s", "What happened"],
                repairs.Select(repair =>
                    (string[])
                        [
                            tables.SignalName(repair.Signal),
                            Figures.Clock(60 * repair.From),
                            $"{60 * (repair.To - repair.From):0.#}",
                            string.Join(", ", FlagNames.Of(repair.Faults)),
                        ]
                )
            );
        }

        if (record.Repairs.Count == FlightRecord.MostRepairs)
        {
            page.Paragraph($"Only the first {FlightRecord.MostRepairs} stretches are shown. The trace has every step.");
        }
    }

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
                tables.Accounts.SelectMany(
                    (table, i) =>
                    {
                        AreaReport booked = run.Of(table.Name)!;
                        string[] head =
                        [
                            table.Name,
                            FlagNames.Name(booked.Regime),
                            Figures.Cycles(booked.Damage),
                            i < tables.AreaCount ? $"{record.CycleCounts[i]}" : "",
                        ];
                        string[][] cycles =
                        [
                            .. (record.WorstCycles.ElementAtOrDefault(i) ?? [])
                                .Where(cycle => cycle.Damage > 0.001 * booked.Damage)
                                .Select(cycle =>
                                    (string[])
                                        [
                                            $"{cycle.MinMpa:0}",
                                            $"{cycle.MaxMpa:0}",
                                            $"{cycle.TemperatureK:0}",
                                            Figures.Cycles(cycle.Damage),
                                            $"{cycle.Damage / booked.Damage:0.0 %}",
                                        ]
                                ),
                        ];
                        return cycles
                            .DefaultIfEmpty(["", "", "", "", ""])
                            .Select((cycle, row) => (string[])[.. row == 0 ? head : ["", "", "", ""], .. cycle]);
                    }
                )
            );
    }
}
