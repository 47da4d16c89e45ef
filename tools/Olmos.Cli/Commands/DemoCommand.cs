using System.CommandLine;
using Olmos.Cli.Views;
using Olmos.Core.Accounts;
using Olmos.Core.Tables;
using Olmos.Firmware.Sensors;
using Olmos.Ground.Downloads;
using Olmos.Ground.Virtual;

namespace Olmos.Cli.Commands;

/// <summary>olmos demo.</summary>
internal static class DemoCommand
{
    public static Command Create(Terminal terminal)
    {
        Option<bool> json = Arguments.Json();
        var command = new Command("demo", "Fly the bundled missions through the firmware, and print the life used and left.") { json };
        command.SetAction(parsed =>
        {
            Download download = terminal.Progress("Flying the missions", Fly);
            LifeAccounts accounts = download.AccountsFor(BuiltIn.Tables.Tables);
            if (parsed.GetValue(json))
            {
                terminal.Json(RunsView.Json(BuiltIn.Description, download.Runs, accounts));
                return;
            }

            terminal.Line($"Tables: {BuiltIn.Description}. OLMOS is not certified for flight.");
            terminal.Line("Each mission went as simulated ADC counts through the firmware loop, and into its flash.");
            RunsView.Print(terminal, [.. BuiltIn.MissionNames.Zip(download.Runs)], accounts);
        });
        return command;
    }

    private static Download Fly(Action<double> progress)
    {
        EngineTables tables = BuiltIn.Tables.Tables;
        Wiring wiring = BuiltIn.Wiring(null);
        var flash = new MemoryFlash();
        Commissioning.WithNewParts(flash, BuiltIn.Tables.Image.ToArray(), wiring, "DEMO");
        foreach ((int i, string name) in BuiltIn.MissionNames.Index())
        {
            using var unit = new VirtualUnit(flash);
            unit.Play(Waveform.Of(BuiltIn.Mission(name, tables).Steps, tables, wiring), progress: share => progress((i + share) / BuiltIn.MissionNames.Length));
        }

        return Commissioning.ReadOut(flash);
    }
}
