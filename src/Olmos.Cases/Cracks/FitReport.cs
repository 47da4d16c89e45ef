using Olmos.Analysis.Cracks;
using Olmos.Analysis.Numerics;
using Olmos.Cases.Common;
using Olmos.Core.Materials.Growth;
using Olmos.Input.Delimited;
using Olmos.Reports;

namespace Olmos.Cases.Cracks;

/// <summary>What `olmos crack fit` shows.</summary>
internal sealed class FitReport(
    GrowthTest test,
    string name,
    PowerFit fit,
    GrowthLaw law,
    double? gamma,
    double? toughness
) : ICaseReport
{
    public object Json() =>
        new
        {
            Law = name,
            CMmMpa = fit.C,
            CInKsi = Constant(DisplayUnits.Us),
            N = fit.P,
            Gamma = gamma,
            ToughnessMpaSqrtM = toughness,
            ScatterOfLnRate = fit.Scatter,
            Specimens = test.Specimens.Count,
            MeasuredMeanCycles = test.MeanLife,
            FittedMeanCycles = test.MeanLifeBy(law),
        };

    public void Print(IDisplay display, DisplayUnits units)
    {
        double[] rangesK = [.. test.Rates.Select(point => units.Intensity.FromStandard(point.RangeK))];
        double fitted = test.MeanLifeBy(law);
        string kUnit = units == DisplayUnits.Us ? "ksi_sqrt_in" : "mpa_sqrt_m";
        string source = test.HasMeanCurve ? "the mean curve" : "all specimens";
        double ratio = test.Load.MinMpa / test.Load.MaxMpa;
        display.Line(
            $"Specimens: {test.Specimens.Count}. Fitted to {rangesK.Length} secant rates of {source}, "
                + $"at R = {ratio:G3} and ΔK from {rangesK.Min():G3} to {rangesK.Max():G3} {units.Intensity.Name}."
        );
        display.Line(
            $"Mean life: {Numbers.Life(test.MeanLife)} cycles measured, {Numbers.Life(fitted)} by the law "
                + $"({fitted / test.MeanLife - 1:+0.0 %;-0.0 %;0.0 %}). Scatter of ln rate: {fit.Scatter:0.000}."
        );
        display.Line($"\n[growth]\nlaw = \"{name}\"\nc = {Constant(units):0.00000e0}\nn = {fit.P:0.00000}");
        string gammaLine = gamma is null ? "" : $"gamma = {gamma}\n";
        string toughnessLine = toughness is { } k ? $"toughness_{kUnit} = {units.Intensity.FromStandard(k):G6}\n" : "";
        display.Line($"{gammaLine}{toughnessLine}rate_unit = \"{units.Length.Name}\"\nk_unit = \"{kUnit}\"");
    }

    public void Write(CsvWriter csv, DisplayUnits units)
    {
        csv.Row(
            $"delta_k [{units.Intensity.Name}]",
            $"measured_rate [{units.Length.Name}]",
            $"fitted_rate [{units.Length.Name}]"
        );
        foreach ((double rangeK, double rate) in test.Rates)
        {
            csv.Row(
                units.Intensity.FromStandard(rangeK),
                units.Length.FromStandard(rate),
                units.Length.FromStandard(Fitted(rangeK))
            );
        }
    }

    public IEnumerable<Chart> Charts(DisplayUnits units) => [RateChart(units), SizeChart(units)];

    private Chart RateChart(DisplayUnits units)
    {
        IEnumerable<double> rangesK = test.Rates.Select(point => point.RangeK).Order();
        string rate = $"da/dN ({units.Length.Name} per cycle)";
        return new Chart("Growth rate", $"ΔK ({units.Intensity.Name})", rate, logX: true, logY: true)
            .Dots("Measured", test.Rates.Select(units.Point))
            .Line("Fitted", rangesK.Select(rangeK => units.Point((rangeK, Fitted(rangeK)))));
    }

    private Chart SizeChart(DisplayUnits units)
    {
        var sizes = new Chart("Crack growth", "Cycles", $"Crack size ({units.Length.Name})");
        foreach ((int i, (double Cycles, double SizeMm)[] specimen) in test.Specimens.Index())
        {
            sizes.Line(
                i == 0 ? "Measured" : null,
                specimen.Select(point => (point.Cycles, units.Length.FromStandard(point.SizeMm))),
                colour: 7
            );
        }

        (double Cycles, double SizeMm)[] first = test.Curves.First();
        GrowthCurve grown = test.GrowBy(law, first);
        return sizes.Line(
            "Fitted",
            grown.Points.Select(point => (first[0].Cycles + point.Cycles, units.Length.FromStandard(point.SizeMm))),
            colour: 1
        );
    }

    // Forman's denominator holds one power of K.
    private double Constant(DisplayUnits units) => units.Constant(toughness is null ? fit : fit with { P = fit.P - 1 });

    private double Fitted(double rangeK) =>
        new GrowthRate(law).At(
            rangeK * test.Load.MinMpa / test.Load.RangeMpa,
            rangeK * test.Load.MaxMpa / test.Load.RangeMpa
        );
}
