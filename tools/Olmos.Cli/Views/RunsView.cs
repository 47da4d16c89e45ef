using Olmos.Core.Accounts;
using Olmos.Core.Tables;
using Olmos.Ground.Runs;

namespace Olmos.Cli.Views;

/// <summary>Runs and the accounts after them, as tables or as the JSON of `olmos replay`.</summary>
internal static class RunsView
{
    private const int RunsPerTable = 6;

    public static void Print(Terminal terminal, IReadOnlyList<(string Label, RunReport Report)> runs, LifeAccounts accounts)
    {
        EngineTables tables = accounts.Tables;
        terminal.Line();
        PrintRuns(terminal, runs);
        foreach ((string Label, RunReport Report)[] some in runs.Chunk(RunsPerTable))
        {
            terminal.Line("Damage per run, in reference cycles (p: in crack propagation)");
            terminal.Table(
                ["Area", .. some.Select(run => $">{run.Label}  ")],
                tables.Areas.Select(area => some.Select(run => run.Report.Areas[area.Name])
                    .Select(booked => Figures.Cycles(booked.Damage) + (booked.Regime == Regime.Propagation ? " p" : "  ")).Prepend(area.Name)));
        }

        terminal.Line("Accounts, in reference cycles (*: limits its part)");
        terminal.Table(
            ["Part", "Area", ">Life used", ">Released", ">Life left", ">Share left"],
            tables.Areas.Select((area, i) => (string[])
            [
                area.Part, area.Name + (accounts.LimitingArea(area.Part) == i ? " *" : ""), .. Figures.Life(accounts.ConsumedCycles(i), accounts.ReleasedCycles(i)),
            ]));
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
            runs.Select(run => (string[])
            [
                run.Label, Figures.Clock(run.Report.DurationS), FlagNames.Name(run.Report.Start), FlagNames.Name(run.Report.Status), Figures.Flags(run.Report.Flags),
            ]));
    }

    public static object Json(string tablesDescription, IEnumerable<RunReport> runs, LifeAccounts accounts) => new
    {
        Tables = tablesDescription,
        Runs = runs,
        Accounts = accounts.Tables.Areas.Index().ToDictionary(area => area.Item.Name, area => new
        {
            area.Item.Part,
            ConsumedCycles = accounts.ConsumedCycles(area.Index),
            ReleasedCycles = accounts.ReleasedCycles(area.Index),
            LeftCycles = accounts.CyclesLeft(area.Index),
        }),
    };
}
