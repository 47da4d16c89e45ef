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

    public static void Accounts(Terminal terminal, IReadOnlyList<PartReport> parts)
    {
        if (parts.Count == 0)
        {
            terminal.Line("Accounts: unknown");
            return;
        }

        bool hasCreep = parts.Any(part => part.Accounts.Values.Any(account => account.Kind is not null));
        terminal.Line($"Accounts, in {Figures.Units(hasCreep)}");
        terminal.Table(
            ["Part", "Serial", "Area", ">Life used", ">Released", ">Life left", ">Share left"],
            parts.SelectMany(part => part.Accounts.Select(pair => Row(part, pair.Key, pair.Value)))
        );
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

    private static string[] Row(PartReport part, string area, AccountReport account) =>
        [
            part.Part,
            part.Serial.Length == 0 ? "(none)" : part.Serial,
            area + (account.Rescaled ? " (rescaled)" : ""),
            .. Life(account),
        ];

    private static string[] Life(AccountReport account)
    {
        if (account.ConsumedCycles is { } consumed)
        {
            return [.. Figures.Life(consumed, account.ReleasedCycles)];
        }

        string used =
            account.AtLeastCycles > 0 ? $"unknown, over {Figures.Cycles(account.AtLeastCycles.Value)}" : "unknown";
        return [used, $"{account.ReleasedCycles:#,0.0}", "unknown", ""];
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
