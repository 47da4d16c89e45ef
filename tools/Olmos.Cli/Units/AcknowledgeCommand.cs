using System.CommandLine;
using Olmos.Cli.Common;
using Olmos.Cli.Views;
using Olmos.Units.Downloads;

namespace Olmos.Cli.Units;

/// <summary>olmos unit acknowledge.</summary>
internal static class AcknowledgeCommand
{
    public static Command Create(Terminal terminal)
    {
        var last = new Argument<int>("NUMBER")
        {
            Description = "The last exceedance that you have dealt with, as 'olmos unit status' numbers them.",
        };
        var reason = new Option<string>("--reason")
        {
            Description = "What was done about them. It is logged.",
            HelpName = "TEXT",
            Required = true,
        };
        return UnitSession.Run(
            new Command("acknowledge", "Sign the exceedances off, up to a number. They stay in the log.")
            {
                last,
                reason,
            },
            (parsed, session) =>
            {
                int number = parsed.GetRequiredValue(last);
                OpenExceedances signed = session.Reader.Exceedances(session.Reader.Status(), number);
                session.Writer.Acknowledge(number, parsed.GetRequiredValue(reason));
                UnitView.Exceedances(terminal, "Acknowledged", signed);
                int left = session.Reader.Status().Exceedances?.Count - number ?? 0;
                terminal.Line(left == 0 ? "No exceedance waits." : $"Still to be acknowledged: {left}.");
            }
        );
    }
}
