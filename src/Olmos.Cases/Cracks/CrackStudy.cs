using Olmos.Analysis.Cracks;
using Olmos.Cases.Common;
using Olmos.Cases.Loads;

namespace Olmos.Cases.Cracks;

/// <summary>Runs a crack case: its growth, and the inspections that follow from that.</summary>
internal static class CrackStudy
{
    public static GrowthReport Grow(CaseFile file, IDisplay display)
    {
        CaseFile.Checked(file.Root, [.. CaseFile.CrackTables, "loading"]);
        var loading = Loading.Read(file);
        CrackCase crack = CrackCaseSource.Read(file, loading.Block);
        return new GrowthReport(crack, CrackCaseSource.Grow(file, crack, display), loading.Flights);
    }

    public static InspectionReport Inspect(CaseFile file, IDisplay display)
    {
        GrowthReport growth = Grow(file, display);
        if (growth.FlightsPerBlock is null)
        {
            const string Cause =
                "one pass of the loading is taken for one flight; if it is not, give 'cycles_per_flight' or 'flights'";
            file.Warnings.Add(file.Root["loading"].Warning(Cause));
        }

        double flights = growth.FlightsPerBlock ?? 1;
        RemainingFlights? left = null;
        if (!growth.Curve.End.IsAtRest)
        {
            double? exponent = file.Root["growth"].Section().Find("n")?.Number();
            left = RemainingFlights.Of(growth.Crack, growth.Curve, flights, exponent);
        }

        return new InspectionReport(growth with { FlightsPerBlock = flights }, left);
    }
}
