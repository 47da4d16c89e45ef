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
                    some.Select(run => DamageCell(run.Report.Of(area.Name)!)).Prepend(area.Name)
                )
            );
        }

        terminal.Line($"Accounts, in {Figures.Units(tables.Creep.Length > 0)} (*: limits its part)");
        terminal.Table(
            ["Part", "Area", ">Life used", ">Released", ">Life left", ">Share left"],
            tables.Accounts.Select((area, i) => AccountRow(area, i, accounts))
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
            runs.Select(run => RunRow(run.Label, run.Report))
        );
    }

    public static object Json(string tablesDescription, IEnumerable<RunReport> runs, LifeAccounts accounts) =>
        new
        {
            Tables = tablesDescription,
            Runs = runs,
            Accounts = AreasJson(accounts),
            CreepAccounts = accounts.Tables.Creep.Length == 0 ? null : CreepJson(accounts),
        };

    private static Dictionary<string, object> AreasJson(LifeAccounts accounts)
    {
        var json = new Dictionary<string, object>();
        foreach (
            (int account, AccountTable area) in accounts
                .Tables.Accounts.Index()
                .Where(each => each.Item is not CreepTable)
        )
        {
            json.Add(
                area.Name,
                new
                {
                    area.Part,
                    ConsumedCycles = accounts.ConsumedCycles(account),
                    ReleasedCycles = accounts.ReleasedCycles(account),
                    LeftCycles = accounts.CyclesLeft(account),
                }
            );
        }

        return json;
    }

    private static Dictionary<string, object> CreepJson(LifeAccounts accounts)
    {
        EngineTables tables = accounts.Tables;
        var json = new Dictionary<string, object>();
        foreach ((int i, CreepTable creep) in tables.Creep.Index())
        {
            int account = tables.AreaCount + i;
            json.Add(
                tables.AreaName(creep.Area),
                new
                {
                    creep.Part,
                    ConsumedHours = accounts.ConsumedCycles(account),
                    ReleasedHours = creep.ReleasedLife,
                    LeftHours = accounts.CyclesLeft(account),
                    TimeFraction = accounts.ConsumedCycles(account) / Math.Exp(creep.LnReferenceHours),
                }
            );
        }

        return json;
    }

    private static string[] RunRow(string label, RunReport run) =>
        [
            label,
            Figures.Clock(run.DurationS),
            FlagNames.Name(run.Start),
            FlagNames.Name(run.Status),
            Figures.Flags(run.Flags),
        ];

    private static string DamageCell(AreaReport booked) =>
        Figures.Cycles(booked.Damage) + (booked.Regime == Regime.Propagation ? " p" : "  ");

    private static string[] AccountRow(AccountTable table, int account, LifeAccounts accounts)
    {
        string mark = accounts.LimitingArea(table.Part) == account ? " *" : "";
        return
        [
            table.Part,
            table.Name + mark,
            .. Figures.Life(accounts.ConsumedCycles(account), accounts.ReleasedCycles(account)),
        ];
    }
}
