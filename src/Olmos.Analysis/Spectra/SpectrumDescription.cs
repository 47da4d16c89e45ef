namespace Olmos.Analysis.Spectra;

/// <summary>A history in a few figures and curves: the handbook's section 9.3.2.</summary>
/// <param name="PerCycle">Of each peak with the trough before it, as the exceedances are.</param>
/// <param name="GroundAirGround">Null where the flights are not known.</param>
/// <param name="Gust">Null there too, and where the flights hold no other cycles.</param>
internal sealed record SpectrumDescription(
    double? Flights,
    CycleStatistics PerCycle,
    CycleStatistics? GroundAirGround,
    CycleStatistics? Gust,
    Exceedances Exceedances,
    RainflowMatrix RainflowMatrix
)
{
    /// <summary>For a history with at least one cycle.</summary>
    public static SpectrumDescription Of(StressHistory history, double power, int bins)
    {
        var reversals = new Reversals(history.Stresses);
        LoadCycle[] rises = LoadBlock.Merge(reversals.Rises());
        (LoadCycle[] largest, LoadCycle[] gust) = history.Flights is { } flights
            ? Spectra.GroundAirGround.Split(history, flights)
            : ([], []);
        return new SpectrumDescription(
            history.Flights,
            CycleStatistics.Of(rises, power)!,
            CycleStatistics.Of(largest, power),
            CycleStatistics.Of(gust, power),
            Exceedances.Of(rises),
            RainflowMatrix.Of(LoadBlock.Merge(reversals.Rainflow()), bins)
        );
    }
}
