using Olmos.Cli.Common;
using Olmos.Core.Accounts;
using Olmos.Core.Tables;
using Olmos.Flights.Replays;
using Olmos.Flights.Reports;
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
        LifeAccounts accounts,
        IReadOnlyList<ReplayedRun>? replayed = null
    )
    {
        terminal.Line();
        PrintRuns(terminal, runs, replayed);
        var summary = new RulesSummary(runs, accounts, replayed);
        Print(terminal, [.. summary.Counts(), .. summary.Readings()]);
        if (accounts.Tables.AreaCount > 0)
        {
            PrintAreas(terminal, runs, accounts);
        }

        // What must be dealt with before the next flight comes last, where it stays on the screen.
        Print(terminal, [.. summary.Lives(), .. summary.Exceedances()]);
    }

    public static void PrintRuns(
        Terminal terminal,
        IReadOnlyList<(string Label, RunReport Report)> runs,
        IReadOnlyList<ReplayedRun>? replayed = null
    )
    {
        if (runs.Count == 0)
        {
            terminal.Line("No engine run was found.");
            return;
        }

        Listing list = RunList.Of(runs, replayed);
        terminal.Table(list.Headers, list.Rows);
    }

    public static object Json(string tablesDescription, IEnumerable<RunReport> runs, LifeAccounts accounts) =>
        new
        {
            Tables = tablesDescription,
            Runs = runs,
            Accounts = AreasJson(accounts),
            CreepAccounts = accounts.Tables.Creep.Length == 0 ? null : CreepJson(accounts),
            TwoLives = TwoLives.Of(accounts, [.. runs]) is [_, ..] both ? both : null,
        };

    private static void Print(Terminal terminal, Listing[] listings)
    {
        foreach (Listing listing in listings)
        {
            terminal.Line(listing.Title);
            if (listing.Rows.Length > 0)
            {
                terminal.Table(listing.Headers, listing.Rows);
            }
            else
            {
                terminal.Line();
            }
        }
    }

    private static void PrintAreas(
        Terminal terminal,
        IReadOnlyList<(string Label, RunReport Report)> runs,
        LifeAccounts accounts
    )
    {
        EngineTables tables = accounts.Tables;
        AccountTable[] physical = tables.Accounts[..tables.FirstCounter];
        foreach ((string Label, RunReport Report)[] some in runs.Chunk(RunsPerTable))
        {
            terminal.Line($"Damage per run, in {Figures.Units(tables.Creep.Length > 0)} (p: in crack propagation)");
            terminal.Table(
                ["Area", .. some.Select(run => $">{run.Label}  ")],
                physical.Select(area => some.Select(run => DamageCell(run.Report.Of(area.Name)!)).Prepend(area.Name))
            );
        }

        terminal.Line($"Accounts, in {Figures.Units(tables.Creep.Length > 0)} (*: limits its part)");
        terminal.Table(
            ["Part", "Area", ">Life used", ">Released", ">Life left", ">Share left"],
            physical.Select((area, i) => AccountRow(area, i, accounts))
        );
    }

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
                    Unit = area is CounterTable counter ? CountWords.UnitOf(counter) : null,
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
