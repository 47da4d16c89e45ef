using System.CommandLine;
using Olmos.Cases.Loads;
using Olmos.Cases.Spectra;
using Olmos.Cli.Common;

namespace Olmos.Cli.Spectra;

/// <summary>olmos spectrum.</summary>
internal static class SpectrumCommand
{
    public static Command Create(Terminal terminal) =>
        new("spectrum", "Build and describe flight-by-flight histories, and find their crack growth per flight.")
        {
            Build(terminal),
            Describe(terminal),
            Rate(terminal),
        };

    private static Command Build(Terminal terminal)
    {
        Option<string> location = LocationOption();
        Option<double?> scale = ScaleOption();
        return CaseCommand.Create(
            terminal,
            "build",
            "Build the stress history of each location.",
            (file, parsed) =>
                new HistoryReport(SpectrumSource.ReadChosen(file, parsed.GetValue(location), parsed.GetValue(scale))),
            location,
            scale
        );
    }

    private static Command Describe(Terminal terminal)
    {
        Option<string> location = LocationOption();
        Option<double?> scale = ScaleOption();
        Option<double?> power = Arguments.Number(
            "--power",
            "The p of the power-weighted stress. Default: 3.",
            0.1,
            100
        );
        Option<double?> bins = Arguments.Number(
            "--bins",
            "The rows and columns of the rainflow matrix. Default: 8.",
            1,
            256
        );
        return CaseCommand.Create(
            terminal,
            "describe",
            "Give exceedances, representative stresses and the rainflow matrix.",
            (file, parsed) =>
                new DescriptionReport(
                    SpectrumSource.ReadChosen(file, parsed.GetValue(location), parsed.GetValue(scale)),
                    parsed.GetValue(power) ?? 3,
                    CaseCommand.Whole(parsed, bins) ?? 8
                ),
            location,
            scale,
            power,
            bins
        );
    }

    private static Command Rate(Terminal terminal)
    {
        Option<string> location = LocationOption();
        Option<double?> scale = Arguments.Number(
            "--scale",
            "Also give the life with all stresses times this, and the ratio of the two lives.",
            0.01,
            100
        );
        Option<string> stress = Arguments.Choice(
            "--stress",
            "The RMS stress that makes the characteristic K. Default: max.",
            "max",
            "range"
        );
        return CaseCommand.Create(
            terminal,
            "rate",
            "Fit da/dF = C K^p at each location, and a master curve to all of them.",
            (file, parsed) =>
            {
                var study = new RateStudy(file, terminal, parsed.GetValue(stress) == "range", parsed.GetValue(scale));
                return study.Run(SpectrumSource.ReadChosen(file, parsed.GetValue(location), scale: null));
            },
            location,
            scale,
            stress
        );
    }

    private static Option<string> LocationOption() =>
        new("--location") { Description = "Only this location.", HelpName = "NAME" };

    private static Option<double?> ScaleOption() =>
        Arguments.Number("--scale", "Multiply all stresses by this.", 1e-6, 1e6);
}
