using System.CommandLine;
using Olmos.Analysis.Cracks;
using Olmos.Cli.Cases;

namespace Olmos.Cli.Cracks;

/// <summary>olmos crack.</summary>
internal static class CrackCommand
{
    public static Command Create(Terminal terminal) => new("crack", "Grow a crack, plan its inspections, or fit a growth law.")
    {
        CaseCommand.Create(terminal, "grow", "Grow a crack to a final size, fracture or net-section yield.", (file, _) => Grow(file, terminal)),
        CaseCommand.Create(terminal, "inspect", "Work out the flights that a crack has left, and when to inspect and modify the part.", (file, _) => Inspect(file, terminal)),
        CaseCommand.Create(terminal, "fit", "Fit a growth law to measured crack size against cycles.", (file, _) => FitSource.Fit(file)),
    };

    private static GrowthReport Grow(CaseFile file, Terminal terminal)
    {
        CaseFile.Checked(file.Root, [.. CrackCaseSource.Tables, "loading"]);
        var loading = Loading.Read(file);
        CrackCase crack = CrackCaseSource.Read(file, loading.Block);
        return new GrowthReport(crack, CrackCaseSource.Grow(file, crack, terminal), loading.Flights);
    }

    private static InspectionReport Inspect(CaseFile file, Terminal terminal)
    {
        GrowthReport growth = Grow(file, terminal);
        if (growth.FlightsPerBlock is null)
        {
            file.Warnings.Add(file.Root["loading"].Warning("one pass of the loading is taken for one flight; if it is not, give 'cycles_per_flight' or 'flights'"));
        }

        double flights = growth.FlightsPerBlock ?? 1;
        return new InspectionReport(
            growth with { FlightsPerBlock = flights },
            growth.Curve.End.IsAtRest ? null : RemainingFlights.Of(growth.Crack, growth.Curve, flights, file.Root["growth"].Section().Find("n")?.Number()));
    }
}
