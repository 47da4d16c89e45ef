using System.CommandLine;
using Olmos.Cases.Cracks;
using Olmos.Cli.Common;

namespace Olmos.Cli.Cracks;

/// <summary>olmos crack.</summary>
internal static class CrackCommand
{
    public static Command Create(Terminal terminal) =>
        new("crack", "Grow a crack, plan its inspections, or fit a growth law.")
        {
            CaseCommand.Create(
                terminal,
                "grow",
                "Grow a crack to a final size, fracture or net-section yield.",
                (file, _) => CrackStudy.Grow(file, terminal)
            ),
            CaseCommand.Create(
                terminal,
                "inspect",
                "Work out the flights that a crack has left, and when to inspect and modify the part.",
                (file, _) => CrackStudy.Inspect(file, terminal)
            ),
            CaseCommand.Create(terminal, "fit", "Fit a growth law to measured crack size against cycles.", (file, _) =>
                FitSource.Fit(file)
            ),
        };
}
