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
        terminal.Line(
            $"Unit:      {unit}, on engine {(engine.Length == 0 ? "(not set)" : engine)}, "
                + $"which is {(status.EngineRunning ? "running" : "stopped")}"
        );
        terminal.Line($"Health:    {(status.Health.Length == 0 ? "good" : string.Join(", ", status.Health))}");
        terminal.Line(
            "Tables:    "
                + $"{(status.TablesName.Length == 0 ? "none in use" : $"{status.TablesName} ({status.TablesChecksum})")}"
        );
        terminal.Line(
            $"Clock:     {(status.ClockUtc is { } utc ? $"{utc:u}" : "not set")}; "
                + $"up for {Figures.Clock(status.UptimeS)}"
        );
        terminal.Line($"Booked:    {runCount} runs, {status.ActionCount} maintenance actions");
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

        terminal.Line(
            "Accounts, in "
                + $"{Figures.Units(parts.Any(part => part.Accounts.Values.Any(account => account.Kind is not null)))}"
        );
        terminal.Table(
            ["Part", "Serial", "Area", ">Life used", ">Released", ">Life left", ">Share left"],
            parts.SelectMany(part =>
                part.Accounts.Select(pair =>
                    (string[])
                        [
                            part.Part,
                            part.Serial.Length == 0 ? "(none)" : part.Serial,
                            pair.Key + (pair.Value.Rescaled ? " (rescaled)" : ""),
                            .. pair.Value.ConsumedCycles is { } consumed
                                ? Figures.Life(consumed, pair.Value.ReleasedCycles)
                                :
                                [
                                    pair.Value.AtLeastCycles > 0
                                        ? $"unknown, over {Figures.Cycles(pair.Value.AtLeastCycles.Value)}"
                                        : "unknown",
                                    $"{pair.Value.ReleasedCycles:#,0.0}",
                                    "unknown",
                                    "",
                                ],
                        ]
                )
            )
        );
    }

    public static void Live(Terminal terminal, LiveSignal[] signals)
    {
        if (signals.Length == 0)
        {
            terminal.Line("The unit has no wiring yet.");
            return;
        }

        terminal.Table(
            ["Signal", ">Counts", ">Level", ">Value", "State"],
            signals.Select(signal =>
                (string[])
                    [
                        signal.Signal,
                        $"{signal.Counts:0.0}",
                        signal.Volts is { } volts ? $"{volts:0.0000} V"
                        : signal.Hertz is { } hertz ? $"{hertz:0.0} Hz"
                        : "",
                        $"{signal.Value:0.00}",
                        FlagNames.Name(signal.State),
                    ]
            )
        );
    }
}
