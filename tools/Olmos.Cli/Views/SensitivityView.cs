using Olmos.Cli.Common;
using Olmos.TableCompiler.Inspection;

namespace Olmos.Cli.Views;

/// <summary>How sensitive life is to each sensor, as a table of accounts against sensors.</summary>
internal static class SensitivityView
{
    public static void Print(Terminal terminal, Sensitivity sensitivity)
    {
        terminal.Line("What a standard flight books on new parts, and its change in % when a sensor reads low / high");
        terminal.Line("and no check notices:");
        terminal.Line();
        terminal.Table(
            [
                "Account",
                ">Books",
                .. sensitivity.Sensors.Select(sensor => $">{sensor.Key} by {sensor.Value.Error} {sensor.Value.Unit}"),
            ],
            sensitivity.FlightDamage.Select(account =>
                (string[])
                    [
                        account.Key,
                        $"{account.Value:G3}",
                        .. sensitivity.Sensors.Values.Select(sensor => Cell(sensor.Accounts[account.Key])),
                    ]
            )
        );
    }

    private static string Cell(DamageChange change) =>
        change switch
        {
            { LowPct: null } => "n/a",
            { LowPct: 0, HighPct: 0 } => "none",
            _ => $"{change.LowPct:+0.0;-0.0;0.0} / {change.HighPct:+0.0;-0.0;0.0}",
        };
}
