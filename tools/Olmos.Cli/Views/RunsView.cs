using Olmos.Cli.Common;
using Olmos.Core.Accounts;
using Olmos.Core.Tables;
using Olmos.Flights.Runs;
using Olmos.Reports;

namespace Olmos.Cli.Views;

/// <summary>Runs and the accounts after them, as tables or as the JSON of `olmos replay`.</summary>
internal static class RunsView
{
    private const int RunsPerTable = 6;

    public static void Print(
        Terminal terminal,
        IReadOnlyList<(string Label, RunReport Report)> runs,
        LifeAccounts accounts
    )
    {
        EngineTables tables = accounts.Tables;
        terminal.Line();
        PrintRuns(terminal, runs);
        foreach ((string Label, RunReport Report)[] some in runs.Chunk(RunsPerTable))
        {
            terminal.Line($"Damage per run, in {Figures.Units(tables.Creep.Length > 0)} (p: in crack propagation)");
            terminal.Table(
                ["Area", .. some.Select(run => $">{run.Label}  ")],
                tables.Accounts.Select(area =>
                    some.Select(run => run.Report.Of(area.Name)!)
                        .Select(booked =>
                            Figures.Cycles(booked.Damage) + (booked.Regime == Regime.Propagation ? " p" : "  ")
                        )
                        .Prepend(area.Name)
                )
            );
        }

        terminal.Line($"Accounts, in {Figures.Units(tables.Creep.Length > 0)} (*: limits its part)");
        terminal.Table(
            ["Part", "Area", ">Life used", ">Released", ">Life left", ">Share left"],
            tables.Accounts.Select(
                (area, i) =>
                    (string[])
                        [
                            area.Part,
                            area.Name + (accounts.LimitingArea(area.Part) == i ? " *" : ""),
                            .. Figures.Life(accounts.ConsumedCycles(i), accounts.ReleasedCycles(i)),
                        ]
            )
        );
    }

    public static void PrintRuns(Terminal terminal, IReadOnlyList<(string Label, RunReport Report)> runs)
    {
        if (runs.Count == 0)
        {
            terminal.Line("No engine run was found.");
            return;
        }

        terminal.Table(
            ["Run", ">Duration", "Start", "Status", "Flags"],
            runs.Select(run =>
                (string[])
                    [
                        run.Label,
                        Figures.Clock(run.Report.DurationS),
                        FlagNames.Name(run.Report.Start),
                        FlagNames.Name(run.Report.Status),
                        Figures.Flags(run.Report.Flags),
                    ]
            )
        );
    }

    public static object Json(string tablesDescription, IEnumerable<RunReport> runs, LifeAccounts accounts) =>
        new
        {
            Tables = tablesDescription,
            Runs = runs,
            Accounts = accounts
                .Tables.Areas.Index()
                .ToDictionary(
                    area => area.Item.Name,
                    area => new
                    {
                        area.Item.Part,
                        ConsumedCycles = accounts.ConsumedCycles(area.Index),
                        ReleasedCycles = accounts.ReleasedCycles(area.Index),
                        LeftCycles = accounts.CyclesLeft(area.Index),
                    }
                ),
            CreepAccounts = accounts.Tables.Creep.Length == 0
                ? null
                : accounts
                    .Tables.Creep.Select((table, i) => (Table: table, Index: accounts.Tables.AreaCount + i))
                    .ToDictionary(
                        creep => accounts.Tables.AreaName(creep.Table.Area),
                        creep => new
                        {
                            creep.Table.Part,
                            ConsumedHours = accounts.ConsumedCycles(creep.Index),
                            ReleasedHours = creep.Table.ReleasedLife,
                            LeftHours = accounts.CyclesLeft(creep.Index),
                            TimeFraction = accounts.ConsumedCycles(creep.Index)
                                / Math.Exp(creep.Table.LnReferenceHours),
                        }
                    ),
        };
}
