using System.CommandLine;
using Olmos.Analysis.Forecasts;
using Olmos.Cli.Common;
using Olmos.Cli.Replays;
using Olmos.Core.Accounts;
using Olmos.Core.Tables;
using Olmos.Fleet.Audits;
using Olmos.Flights.Replays;
using Olmos.Input;
using Olmos.Reports;
using Olmos.TableCompiler;

namespace Olmos.Cli.Fleet;

/// <summary>The commands of `olmos fleet` that fly recordings without booking them.</summary>
internal static class FleetReplayCommands
{
    private const double DefaultTolerancePct = 5;

    public static Command Audit(Terminal terminal)
    {
        (Argument<string> ledger, Option<bool> json) = (FleetCommand.Ledger(), Arguments.Json());
        var engine = new Argument<string>("ENGINE") { Description = "The engine's serial number, or its unit's name." };
        var number = new Argument<int>("RUN") { Description = "The unit's number for the recording's first run." };
        var recording = new Argument<string>("RECORDING")
        {
            Description = "A CSV recording of that run, and perhaps of those after it.",
        };
        Option<double?> tolerance = Arguments.Number(
            "--tolerance-pct",
            $"How far the two may differ. Default: {DefaultTolerancePct}. Two sets of sensors never agree exactly.",
            0,
            100
        );
        var command = new Command(
            "audit",
            "Replay a recording with the tables that the unit held, and compare. Exits 1 on a difference."
        )
        {
            ledger,
            engine,
            number,
            recording,
            tolerance,
            json,
        };
        var recordingArguments = new RecordingArguments(command);
        command.SetAction(parsed =>
        {
            var audit = new Audit(
                FleetCommand.Read(terminal, parsed.GetRequiredValue(ledger)),
                parsed.GetRequiredValue(engine),
                parsed.GetValue(number)
            );
            var replay = new Replay(audit.Before.Copy());
            string[] sources = ReplayCommand.Play(
                replay,
                [parsed.GetRequiredValue(recording)],
                recordingArguments.Read(parsed, audit.Before.Tables),
                terminal
            );
            AuditLine[] lines = audit.Compare(
                [.. replay.Runs.Select(run => run.Report)],
                (parsed.GetValue(tolerance) ?? DefaultTolerancePct) / 100
            );
            terminal.Warn(
                replay
                    .Runs.Where(run => run.Report.Flags.Length > 0)
                    .Select(run => $"the replay itself is flagged: {string.Join(" ", run.Report.Flags)}")
            );
            bool passed = lines.All(line => line.Passed);
            if (parsed.GetValue(json))
            {
                terminal.Json(new { Passed = passed, Areas = lines });
            }
            else
            {
                Array.ForEach(sources, terminal.Line);
                terminal.Table(
                    [">Run", "Area", ">Booked", ">Replayed", ">Difference", "Result"],
                    lines.Select(line =>
                        (string[])
                            [
                                $"{line.Run}",
                                line.Area,
                                Figures.Cycles(line.Booked),
                                Figures.Cycles(line.Replayed),
                                line.Replayed > 0 ? $"{line.Booked / line.Replayed - 1:+0.0 %;-0.0 %;0.0 %}" : "",
                                line.Passed ? "ok" : "FAIL",
                            ]
                    )
                );
                terminal.Line(
                    passed
                        ? "PASS: the unit booked what the recording gives."
                        : "FAIL: the unit's booking differs from the recording."
                );
            }

            return passed ? ExitCode.Success : ExitCode.CheckFailed;
        });
        return command;
    }

    public static Command Simulate(Terminal terminal)
    {
        var flights = new Argument<string[]>("FLIGHT")
        {
            Description =
                $"Recordings, mission files (.toml) or {string.Join(", ", BuiltIn.MissionNames)}. "
                + "Name one several times to fly it more often.",
            Arity = ArgumentArity.OneOrMore,
        };
        Option<bool> json = Arguments.Json();
        var command = new Command(
            "simulate",
            "Fly each area's whole life on a mix of flights, for β-factors and hours."
        )
        {
            flights,
            json,
        };
        var tablesArgument = new TablesArgument(command);
        var recordingArguments = new RecordingArguments(command);
        command.SetAction(parsed =>
        {
            CompiledTables compiled = tablesArgument.Load(parsed, terminal);
            EngineTables tables = compiled.Tables;
            var replay = new Replay(new LifeAccounts(tables));
            var cycles = new CycleCollector(replay);
            foreach (string flight in parsed.GetRequiredValue(flights))
            {
                if (
                    BuiltIn.MissionNames.Contains(flight)
                    || flight.EndsWith(".toml", StringComparison.OrdinalIgnoreCase)
                )
                {
                    replay.Play(BuiltIn.Mission(flight, tables));
                }
                else
                {
                    terminal.Error.WriteLine(
                        ReplayCommand.Play(replay, [flight], recordingArguments.Read(parsed, tables), terminal)[0]
                    );
                }
            }

            FlightCycles[] used = cycles.Flights(0);
            terminal.Warn(
                used.Length < replay.Runs.Count
                    ?
                    [
                        $"{replay.Runs.Count - used.Length} estimated runs are left out, "
                            + "because their cycles are incomplete",
                    ]
                    : []
            );
            Dictionary<string, WholeLife> lives =
                used.Sum(flight => flight.Hours) > 0
                    ? tables
                        .Areas.Index()
                        .ToDictionary(
                            area => area.Item.Name,
                            area => WholeLife.Of(area.Item, new TypicalFlights(area.Item, cycles.Flights(area.Index)))
                        )
                    : throw new InputException(
                        "the flights hold no measured flight time, so there is no damage per hour"
                    );
            if (parsed.GetValue(json))
            {
                terminal.Json(
                    new
                    {
                        Tables = tablesArgument.Describe(parsed, compiled),
                        Runs = used.Length,
                        Areas = lives,
                    }
                );
                return;
            }

            terminal.Line($"Tables: {tablesArgument.Describe(parsed, compiled)}");
            terminal.Line(
                $"{used.Length} {(used.Length == 1 ? "run" : "runs")} of {used.Sum(flight => flight.Hours):0.00} "
                    + "flight hours in all, repeated from new to the released life."
            );
            Print(terminal, lives);
        });
        return command;
    }

    private static void Print(Terminal terminal, Dictionary<string, WholeLife> lives)
    {
        static string Beta(BetaFactor? beta) => beta is null ? "" : $"{beta.PerHour:0.000}{beta.Scatter: ± 0 %}";
        terminal.Table(
            [
                "Area",
                ">β initiation",
                ">β propagation",
                ">Ratio",
                ">Hours to initiation",
                ">Hours in all",
                ">Gain: propagation",
                ">Gain: monitoring",
            ],
            lives.Select(area =>
                (string[])
                    [
                        area.Key,
                        Beta(area.Value.Initiation),
                        Beta(area.Value.Propagation),
                        $"{area.Value.BetaRatio:0.00}",
                        Figures.Hours(area.Value.InitiationHours),
                        area.Value.Hours is null ? "no damage" : Figures.Hours(area.Value.Hours),
                        $"{area.Value.PropagationGain:0 %}",
                        $"{area.Value.MonitoringGain:0 %}",
                    ]
            )
        );
        terminal.Line(
            "β is in reference cycles per flight hour, ± its scatter from flight to flight. "
                + "The gain of monitoring is over the tables' fixed β."
        );
    }
}
