using System.CommandLine;
using Olmos.Cli.Common;
using Olmos.Cli.Views;
using Olmos.Core.Accounts;
using Olmos.Core.Tables;
using Olmos.Firmware.Sensors;
using Olmos.Flights.Missions;
using Olmos.Flights.Runs;
using Olmos.Reports;
using Olmos.TableCompiler;
using Olmos.Units.Bench;
using Olmos.Units.Downloads;
using Olmos.Units.Virtual;

namespace Olmos.Cli.Bench;

/// <summary>olmos bench.</summary>
internal static class BenchCommand
{
    public static Command Create(Terminal terminal) =>
        new("bench", "Bench-test a unit with a signal generator, or run a virtual one.")
        {
            Plan(terminal),
            VirtualUnitCommand.Create(terminal),
            Check(terminal),
        };

    private static Command Plan(Terminal terminal)
    {
        var mission = new Argument<string>("MISSION")
        {
            Description = $"A mission file, or one of {string.Join(", ", BuiltIn.MissionNames)}.",
        };
        var output = new Option<string>("--output", "-o")
        {
            Description = "The folder for the waveforms and the expected accounts.",
            HelpName = "FOLDER",
            Required = true,
        };
        Option<string> wiringFile = Arguments.File("--wiring", "The unit's wiring. Default: the demonstration unit's.");
        Option<string> before = Arguments.File(
            "--before",
            "A download taken just before the test. Default: the parts are new."
        );
        Option<string[]> faults = Arguments.Pairs(
            "--fault",
            FaultSpec.Form,
            $"Inject a fault: {string.Join(", ", FaultSpec.Kinds)}. For lost and late, the signal is 'all'."
        );
        Option<double?> rate = Arguments.Number("--rate-hz", "The waveforms' sample rate. Default: 10.", 2, 100);
        Option<double?> noise = Arguments.Number(
            "--noise-counts",
            $"The noise of one ADC conversion, RMS. Default: {SimulatedInputs.DefaultNoiseCounts}.",
            0,
            200
        );
        Option<double?> error = Arguments.Number(
            "--error-mv",
            "The generator's and the calibration's error together. Default: 1.",
            0,
            100
        );
        var command = new Command("plan", "Turn a mission into waveforms, and the accounts that they should book.")
        {
            mission,
            output,
            wiringFile,
            before,
            faults,
            rate,
            noise,
            error,
        };
        var tablesArgument = new TablesArgument(command);
        command.SetAction(parsed =>
        {
            CompiledTables compiled = tablesArgument.Load(parsed, terminal);
            EngineTables tables = compiled.Tables;
            Wiring wiring = BuiltIn.Wiring(parsed.GetValue(wiringFile));
            Mission flown = BuiltIn.Mission(parsed.GetRequiredValue(mission), tables);
            string[] injected = parsed.GetValue(faults) ?? [];
            Waveform waveform = InjectedFault.ApplyAll(injected, Waveform.Of(flown.Steps, tables, wiring), wiring);
            Download? download = parsed.GetValue(before) is { } path ? Download.Read(path) : null;
            var planner = new BenchPlanner(
                download?.AccountsFor(tables) ?? new LifeAccounts(tables),
                wiring,
                waveform,
                parsed.GetValue(noise) ?? SimulatedInputs.DefaultNoiseCounts,
                (parsed.GetValue(error) ?? 1) / 1000
            );
            Expectation expected = terminal.Progress("Finding the tolerances", progress =>
                planner.Plan(flown.Name, injected, progress)
            );
            string folder = parsed.GetRequiredValue(output);
            var files = new BenchFiles(folder);
            files.WriteWaveforms(waveform, parsed.GetValue(rate) ?? 10);
            files.WriteRecording(flown, tables);
            files.WriteExpectation(expected with { RunCountBefore = download?.RunCount }, parsed.GetValue(before));

            terminal.Line($"Tables: {tablesArgument.Describe(parsed, compiled)}");
            terminal.Line(
                $"Wrote {folder}: waveforms.csv ({Figures.Clock(waveform.Seconds)}), a file for each input, "
                    + "recording.csv and expected.json."
            );
            RunsView.PrintRuns(terminal, [.. expected.Runs.Select((run, i) => ($"{i + 1}", run))]);
            Print(terminal, expected, hasCounters: tables.FirstCounter < tables.AccountCount);
        });
        return command;
    }

    private static void Print(Terminal terminal, Expectation expected, bool hasCounters)
    {
        if (expected.Areas.Count > 0)
        {
            terminal.Table(
                [hasCounters ? "Account" : "Area", hasCounters ? ">Expected" : ">Expected damage", ">Tolerance"],
                expected.Areas.Select(area =>
                    (string[])[area.Key, $"{area.Value.Damage:0.0000}", $"± {area.Value.Tolerance:0.0000}"]
                )
            );
        }

        foreach (ExceedanceReport each in expected.Runs.SelectMany(run => run.Exceedances ?? []))
        {
            terminal.Line(
                $"Expected exceedance: {each.Limit} at {Figures.Clock(each.StartS)}, for {each.DurationS:0.0} s, "
                    + $"peak {each.Peak:#,0.0} ± {expected.Limits![each.Limit].Peak:0.0} {each.Unit}"
            );
        }
    }

    private static Command Check(Terminal terminal)
    {
        var expected = new Argument<string>("EXPECTED") { Description = "The expected.json that 'bench plan' wrote." };
        var download = new Argument<string>("DOWNLOAD") { Description = "A download taken after the test." };
        Option<bool> json = Arguments.Json();
        var command = new Command("check", "Compare a download with what the test expects. Exits 1 on a fail.")
        {
            expected,
            download,
            json,
        };
        command.SetAction(parsed =>
        {
            Expectation expectation = Expectation.Read(parsed.GetRequiredValue(expected));
            BenchCheck[] checks = BenchVerdict.Of(expectation, Download.Read(parsed.GetRequiredValue(download)));
            int failed = checks.Count(check => !check.Passed);
            if (parsed.GetValue(json))
            {
                terminal.Json(new { Passed = failed == 0, Checks = checks });
            }
            else
            {
                terminal.Table(
                    ["Check", ">Expected", ">Found", "Result"],
                    checks.Select(check =>
                        (string[])[check.What, check.Expected, check.Found, check.Passed ? "ok" : "FAIL"]
                    )
                );
                terminal.Line(
                    failed == 0 ? $"PASS: all {checks.Length} checks." : $"FAIL: {failed} of {checks.Length} checks."
                );
            }

            return failed == 0 ? ExitCode.Success : ExitCode.CheckFailed;
        });
        return command;
    }
}
