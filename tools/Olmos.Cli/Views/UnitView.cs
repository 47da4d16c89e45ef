using Olmos.Cli.Common;
using Olmos.Flights.Runs;
using Olmos.Reports;
using Olmos.Units.Downloads;
using Olmos.Units.Link;

namespace Olmos.Cli.Views;

/// <summary>What a unit reports, as tables.</summary>
internal static class UnitView
{
    public static void Status(Terminal terminal, UnitStatus status, string unit, string engine, int runCount)
    {
        string steps =
            status.TimedSteps == 0
                ? "no run since power-up"
                : $"mean {status.MeanStepMs:G3} ms, worst {status.WorstStepMs:G3} ms, "
                    + $"over {status.TimedSteps:N0} steps";
        string serial = engine.Length == 0 ? "(not set)" : engine;
        string state = status.EngineRunning ? "running" : "stopped";
        string health = status.Health.Length == 0 ? "good" : string.Join(", ", status.Health);
        string tables =
            status.TablesName.Length == 0 ? "none in use" : $"{status.TablesName} ({status.TablesChecksum})";
        string clock = status.ClockUtc is { } utc ? $"{utc:u}" : "not set";
        terminal.Line($"Unit:      {unit}, on engine {serial}, which is {state}");
        terminal.Line($"Health:    {health}");
        terminal.Line($"Tables:    {tables}");
        terminal.Line($"Clock:     {clock}; up for {Figures.Clock(status.UptimeS)}");
        terminal.Line($"Booked:    {runCount} runs, {status.ActionCount} maintenance actions");
        HeldRuns(terminal, status.HeldRuns);
        terminal.Line($"Step time: {steps}; longest turn of the loop {status.WorstTurnMs:0.#} ms");
        terminal.Line(
            $"Loop:      {status.Overruns} overruns, {status.MissedSteps} missed steps, "
                + $"{status.Exceptions} exceptions, {status.RejectedSignatures} wrong signatures"
        );
        terminal.Line();
    }

    public static void Accounts(Terminal terminal, IReadOnlyList<PartReport> parts, string[]? health = null)
    {
        if (parts.Count == 0)
        {
            terminal.Line(health?.Contains("accounts_unknown") == false ? "Accounts: none" : "Accounts: unknown");
            return;
        }

        bool hasCreep = parts.Any(part => part.Accounts.Values.Any(account => account.Kind == "creep"));
        Lives(terminal, parts, $"Accounts, in {Figures.Units(hasCreep)}", areCounters: false);
        Lives(terminal, parts, "Counters, in the manual's cycles or hours (h)", areCounters: true);
    }

    public static void Unacknowledged(Terminal terminal, UnitStatus status, OpenExceedances open)
    {
        Exceedances(terminal, "Exceedances that are not acknowledged", open);
        bool isWaiting = open.Listed.Length + open.Missing.Length > 0;
        if (isWaiting)
        {
            terminal.Line(
                $"When they are dealt with: olmos unit acknowledge {status.Exceedances!.Count} --reason TEXT"
            );
        }

        if (status.Exceedances is { Held: > 0 and var held })
        {
            terminal.Line($"Exceedances in the held runs: {held}. They are listed once the accounts can be read.");
        }
        else if (!isWaiting && status.Health.Contains("limit_exceeded"))
        {
            terminal.Line("The run under way has an exceedance. It is listed once the run is booked.");
        }
    }

    public static void Exceedances(Terminal terminal, string heading, OpenExceedances open)
    {
        if (open.Listed.Length > 0)
        {
            terminal.Line(heading);
            terminal.Table([">No.", ">Run", ">At", "Limit", ">Peak", ">Lasted", "Allowed"], open.Listed.Select(Row));
        }

        if (open.Missing.Length > 0)
        {
            terminal.Line(
                $"{heading}, which the run log no longer has: {open.Missing.Length}, "
                    + $"from number {open.Missing[0]} to {open.Missing[^1]}. Look for them in earlier downloads."
            );
        }
    }

    public static void Tally(Terminal terminal, ExceedanceTally? tally)
    {
        if (tally is not null)
        {
            int open = Math.Max(0, tally.Count - tally.Acknowledged) + tally.Held;
            terminal.Line(
                $"Exceedances: {tally.Count + tally.Held} so far, {open} not acknowledged"
                    + (open > 0 ? "; 'olmos unit status' lists those." : ".")
            );
        }
    }

    public static void HeldRuns(Terminal terminal, int? count)
    {
        if (count is not null)
        {
            terminal.Line($"Held:      {count} runs, which are booked and logged once the accounts can be read");
        }
    }

    /// <summary>The actions for which a maintainer gave a reason.</summary>
    public static void Reasons(Terminal terminal, IEnumerable<ActionReport> actions)
    {
        foreach (ActionReport action in actions.Where(action => action.Reason is not null))
        {
            terminal.Line(
                $"Action {action.Number}, {FlagNames.Name(action.Action)} {action.Part?.Serial ?? action.Detail}, "
                    + $"with the reason: {action.Reason}"
            );
        }
    }

    public static void Live(Terminal terminal, LiveSignal[] signals)
    {
        if (signals.Length == 0)
        {
            terminal.Line("The unit has no wiring yet.");
            return;
        }

        terminal.Table(["Signal", ">Counts", ">Level", ">Value", "State"], signals.Select(Row));
    }

    private static void Lives(Terminal terminal, IReadOnlyList<PartReport> parts, string heading, bool areCounters)
    {
        string[][] rows =
        [
            .. parts.SelectMany(part =>
                part.Accounts.Where(pair => pair.Value.IsCounter == areCounters)
                    .Select(pair => Row(part, pair.Key, pair.Value))
            ),
        ];
        if (rows.Length > 0)
        {
            terminal.Line(heading);
            terminal.Table(
                [
                    "Part",
                    "Serial",
                    areCounters ? "Counter" : "Area",
                    ">Life used",
                    ">Released",
                    ">Life left",
                    ">Share left",
                ],
                rows
            );
        }
    }

    private static string[] Row(NumberedExceedance numbered)
    {
        ExceedanceReport each = numbered.Exceedance;
        LevelReport level = each.Levels[each.Level];
        return
        [
            $"{numbered.Number}",
            $"{numbered.Run}",
            (each.StartS < 0 ? "-" : "") + Figures.Clock(Math.Abs(each.StartS)),
            each.Limit,
            $"{each.Peak:#,0.0} {each.Unit}",
            $"{each.DurationS:0.0} s"
                + (each.IsCutShort is true ? "\ncut short" : "")
                + (each.Stays is { } stays ? $"\nin {stays} stays" : ""),
            $"{level.AllowedS:0.#} s {(each.IsLow ? "below" : "above")} {level.Value:#,0.##}",
        ];
    }

    private static string[] Row(PartReport part, string area, AccountReport account) =>
        [
            part.Part,
            part.Serial.Length == 0 ? "(none)" : part.Serial,
            area + (account.Rescaled ? " (rescaled)" : ""),
            .. Life(account),
        ];

    private static string[] Life(AccountReport account)
    {
        string unit = account.InHours is true ? " h" : "";
        if (account.ConsumedCycles is { } consumed)
        {
            return [.. Figures.Life(consumed, account.ReleasedCycles).Select((cell, i) => i < 3 ? cell + unit : cell)];
        }

        string used =
            account.AtLeastCycles > 0
                ? $"unknown, over {Figures.Cycles(account.AtLeastCycles.Value)}{unit}"
                : "unknown";
        return [used, $"{account.ReleasedCycles:#,0.0}{unit}", "unknown", ""];
    }

    private static string[] Row(LiveSignal signal) =>
        [signal.Signal, $"{signal.Counts:0.0}", Level(signal), $"{signal.Value:0.00}", FlagNames.Name(signal.State)];

    private static string Level(LiveSignal signal) =>
        signal switch
        {
            { Volts: { } volts } => $"{volts:0.0000} V",
            { Hertz: { } hertz } => $"{hertz:0.0} Hz",
            _ => "",
        };
}
