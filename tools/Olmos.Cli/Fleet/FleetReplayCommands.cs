using System.CommandLine;
using Olmos.Analysis.Forecasts;
using Olmos.Cli.Common;
using Olmos.Cli.Replays;
using Olmos.Core.Tables;
using Olmos.Fleet.Audits;
using Olmos.Fleet.Forecasts;
using Olmos.Flights.Recordings;
using Olmos.Flights.Replays;
using Olmos.Input.Files;
using Olmos.Reports;
using Olmos.TableCompiler;

namespace Olmos.Cli.Fleet;

/// <summary>The commands of `olmos fleet` that fly recordings without booking them.</summary>
internal static class FleetReplayCommands
{
    private const double DefaultTolerancePct = 5;

    public static Command Audit(Terminal terminal)
    {
        Option<bool> json = Arguments.Json();
        var engine = new Argument<string>("ENGINE") { Description = "The engine's serial number, or its unit's name." };
        var number = new Argument<int>("RUN") { Description = "The unit's number for the recording's first run." };
        var recording = new Argument<string>("RECORDING")
        {
            Description = "A recording of that run, and perhaps of those after it.",
        };
        Option<double?> tolerance = Arguments.Number(
            "--tolerance-pct",
            $"How far the two may differ. Default: {DefaultTolerancePct}. Two sets of sensors never agree exactly.",
            0,
            100
        );
        var command = new LedgerCommand(
            terminal,
            "audit",
            "Replay a recording with the tables that the unit held, and compare. Exits 1 on a difference."
        )
        {
            engine,
            number,
            recording,
            tolerance,
            json,
        };
        var recordingArguments = new RecordingArguments(command);
        command.SetAction(parsed =>
        {
            Audit audit = command.Read(parsed, fleet => new Audit(
                fleet,
                parsed.GetRequiredValue(engine),
                parsed.GetValue(number)
            ));
            var replay = new Replay(audit.Before.Copy());
            RecordingOptions options = recordingArguments.Read(parsed, audit.Before.Tables);
            string[] sources = ReplayCommand.Play(
                replay,
                InputPaths.Expand([parsed.GetRequiredValue(recording)]),
                options,
                terminal
            );
            recordingArguments.Keep(parsed, options, terminal);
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
                Print(terminal, lines, passed, audit.Before.Tables);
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
            var simulation = new LifeSimulation(tables);
            Replay replay = simulation.Replay;
            RecordingOptions options = recordingArguments.Read(parsed, tables);
            foreach (string flight in parsed.GetRequiredValue(flights))
            {
                if (IsMission(flight))
                {
                    replay.Play(BuiltIn.Mission(flight, tables));
                }
                else
                {
                    Array.ForEach(
                        ReplayCommand.Play(replay, InputPaths.Expand([flight]), options, terminal),
                        terminal.Error.WriteLine
                    );
                }
            }

            recordingArguments.Keep(parsed, options, terminal);
            if (simulation.EstimatedRuns > 0)
            {
                terminal.Warn(
                    $"{simulation.EstimatedRuns} estimated runs are left out, because their cycles are incomplete"
                );
            }

            Dictionary<string, WholeLife> lives = simulation.Lives();
            int runs = simulation.MeasuredRuns;
            if (parsed.GetValue(json))
            {
                terminal.Json(
                    new
                    {
                        Tables = tablesArgument.Describe(parsed, compiled),
                        Runs = runs,
                        Areas = lives,
                    }
                );
                return;
            }

            terminal.Line($"Tables: {tablesArgument.Describe(parsed, compiled)}");
            terminal.Line(
                $"{runs} {(runs == 1 ? "run" : "runs")} of {simulation.Hours:0.00} "
                    + "flight hours in all, repeated from new to the released life."
            );
            Print(terminal, lives);
        });
        return command;
    }

    private static bool IsMission(string flight) =>
        BuiltIn.MissionNames.Contains(flight) || flight.EndsWith(".toml", StringComparison.OrdinalIgnoreCase);

    private static void Print(Terminal terminal, AuditLine[] lines, bool passed, EngineTables tables)
    {
        static string[] Row(AuditLine line) =>
            [
                $"{line.Run}",
                line.Area,
                Figures.Cycles(line.Booked),
                Figures.Cycles(line.Replayed),
                line.Replayed > 0 ? $"{line.Booked / line.Replayed - 1:+0.0 %;-0.0 %;0.0 %}" : "",
                line.Passed ? "ok" : "FAIL",
            ];
        terminal.Table(
            [
                ">Run",
                lines.All(line => tables.Accounts[..tables.FirstCounter].Any(each => each.Name == line.Area))
                    ? "Area"
                    : "Account or limit",
                ">Booked",
                ">Replayed",
                ">Difference",
                "Result",
            ],
            lines.Select(Row)
        );
        terminal.Line(
            passed
                ? "PASS: the unit booked what the recording gives."
                : "FAIL: the unit's booking differs from the recording."
        );
    }

    private static void Print(Terminal terminal, Dictionary<string, WholeLife> lives)
    {
        static string Beta(BetaFactor? beta) => beta is null ? "" : $"{beta.PerHour:0.000}{beta.Scatter: ± 0 %}";
        static string[] Row(string area, WholeLife life) =>
            [
                area,
                Beta(life.Initiation),
                Beta(life.Propagation),
                $"{life.BetaRatio:0.00}",
                Figures.Hours(life.InitiationHours),
                life.Hours is null ? "no damage" : Figures.Hours(life.Hours),
                $"{life.PropagationGain:0 %}",
                $"{life.MonitoringGain:0 %}",
            ];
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
            lives.Select(area => Row(area.Key, area.Value))
        );
        terminal.Line(
            "β is in reference cycles per flight hour, ± its scatter from flight to flight. "
                + "The gain of monitoring is over the tables' fixed β."
        );
    }
}
