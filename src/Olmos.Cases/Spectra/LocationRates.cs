using Olmos.Analysis.Cracks;
using Olmos.Analysis.Numerics;

namespace Olmos.Cases.Spectra;

/// <summary>
/// A location's rates, its own law, its law with the slope of all, and its life under scaled stresses where that was
/// grown.
/// </summary>
internal sealed record LocationRates(
    string Name,
    FlightRates Rates,
    PowerFit Own,
    PowerFit Parallel,
    double? ScaledFlights
);
