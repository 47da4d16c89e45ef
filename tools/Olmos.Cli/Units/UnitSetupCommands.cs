using System.CommandLine;
using Olmos.Cli.Common;
using Olmos.Cli.Views;
using Olmos.Firmware.Link;
using Olmos.Firmware.Sensors;
using Olmos.Input;
using Olmos.TableCompiler;
using Olmos.Units.Downloads;
using Olmos.Units.Link;

namespace Olmos.Cli.Units;

/// <summary>The commands of `olmos unit` that set a unit up.</summary>
internal static class UnitSetupCommands
{
    public static Command[] Create(Terminal terminal) =>
        [SetKey(terminal), SetClock(terminal), SetEngine(terminal), Calibrate(terminal), Upload(terminal)];

    private static Command SetKey(Terminal terminal)
    {
        Option<string> newKey = Arguments.File(
            "--new-key-file",
            "Change the key to the one in this file. A unit without a key needs no such option."
        );
        return UnitSession.Run(
            new Command("set-key", "Give a new unit its maintenance key, or change it.") { newKey },
            (parsed, session) =>
            {
                UnitWriter writer = session.Writer;
                byte[]? key = parsed.GetValue(newKey) is { } path ? UnitSession.KeyIn(path) : session.Key;
                if (key is null)
                {
                    throw new InputException(
                        $"put the key in {UnitSession.KeyVariable}, or name a file with --key-file"
                    );
                }

                writer.SetKey(key);
                terminal.Line("The maintenance key is set.");
            }
        );
    }

    private static Command SetClock(Terminal terminal)
    {
        var time = new Option<string>("--time")
        {
            Description = "In UTC, as 2026-03-31T14:05:00. Default: this computer's time.",
            HelpName = "TIME",
        };
        return UnitSession.Run(new Command("set-clock", "Set the unit's clock.") { time }, (parsed, session) =>
        {
            DateTimeOffset utc = DateTimeOffset.UtcNow;
            bool isRead = parsed.GetValue(time) is not { } text || Arguments.TryTime(text, out utc);
            if (
                !isRead || utc.ToUnixTimeSeconds() is < Maintenance.EarliestUtcSeconds or > Maintenance.LatestUtcSeconds
            )
            {
                throw new InputException("the time must be like 2026-03-31T14:05:00, and from 2025 to 2199");
            }

            session.Writer.SetClock(utc);
            terminal.Line($"The clock is set to {utc:u}.");
        });
    }

    private static Command SetEngine(Terminal terminal)
    {
        var serial = new Argument<string>("SERIAL") { Description = "The engine's serial number." };
        Option<string> reason = UnitSession.Reason(
            "the engine changes while parts are fitted, its serial number is much like another, or files are given up"
        );
        var giveUp = new Option<bool>("--give-up")
        {
            Description = "Discard the files that the unit cannot read, and go on without them. Needs --reason.",
        };
        return UnitSession.Run(
            new Command("set-engine", "Tell the unit which engine it is on.") { serial, reason, giveUp },
            (parsed, session) =>
            {
                (string engine, string[] warnings) = session.Engine.Set(
                    parsed.GetRequiredValue(serial),
                    parsed.GetValue(reason),
                    parsed.GetValue(giveUp)
                );
                terminal.Warn(warnings);
                terminal.Line($"The unit is on engine {engine}.");
            }
        );
    }

    private static Command Calibrate(Terminal terminal)
    {
        var file = new Argument<string?>("WIRING")
        {
            Description = "The wiring and calibration. Default: the demonstration unit's.",
            Arity = ArgumentArity.ZeroOrOne,
        };
        return UnitSession.Run(
            new Command("calibrate", "Send the unit its wiring and calibration.") { file },
            (parsed, session) =>
            {
                Wiring wiring = BuiltIn.Wiring(parsed.GetValue(file));
                session.Writer.SetWiring(wiring);
                terminal.Line(
                    $"The unit has {wiring.Channels.Length} inputs, from "
                        + $"{parsed.GetValue(file) ?? "the built-in demonstration wiring"}."
                );
                WarnOfWiring(terminal, session);
                UnitView.Live(terminal, session.Reader.Live());
            }
        );
    }

    private static Command Upload(Terminal terminal)
    {
        var command = new Command(
            "upload",
            "Send the unit new tables. It keeps the old ones until the new are verified."
        );
        var tables = new TablesArgument(command);
        return UnitSession.Run(command, (parsed, session) =>
        {
            CompiledTables compiled = tables.Load(parsed, terminal);
            PartReport[] before = PartReport.AllOf(session.Reader.Book());
            terminal.Progress("Uploading", progress => session.Writer.SetTables(compiled.Image.ToArray(), progress));
            terminal.Line($"The unit now holds {tables.Describe(parsed, compiled)}.");
            WarnOfWiring(terminal, session);
            PartReport[] parts = PartReport.AllOf(session.Reader.Book());
            terminal.Warn(PartWarnings.OfChange(before, parts));
            terminal.Warn(PartWarnings.OfTables(parts, compiled.Tables));
            UnitView.Accounts(terminal, parts, health: []);
        });
    }

    private static void WarnOfWiring(Terminal terminal, UnitSession session)
    {
        if (session.Reader.Status().Health.Contains("signal_not_wired"))
        {
            terminal.Warn(
                "the tables need a signal that the wiring does not have, so runs will be flagged or estimated"
            );
        }
    }
}
