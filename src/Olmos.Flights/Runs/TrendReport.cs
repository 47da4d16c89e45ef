using Olmos.Core.Tables;
using Olmos.Core.Trend;

namespace Olmos.Flights.Runs;

/// <summary>A run's trend reading as the JSON formats give it, by signal and in the model's units.</summary>
/// <param name="StartS">When its five minutes began: the recording's time or, from a unit, since the run began.</param>
/// <param name="Against">The signal that power is set by.</param>
/// <param name="Measured">The mean of each signal that was measured throughout.</param>
/// <param name="Corrected">Those of the engine, on a standard day.</param>
internal sealed record TrendReport(
    double StartS,
    string Against,
    Dictionary<string, double> Measured,
    Dictionary<string, double> Corrected
)
{
    public static TrendReport Of(TrendReading reading, EngineTables tables, Func<long, double> timeOf) =>
        Of(reading, tables.Rules.Trend!.Against, [.. tables.Signals.Select(signal => signal.Name)], timeOf);

    public static TrendReport Of(TrendReading reading, int against, string[] signals, Func<long, double> timeOf)
    {
        Dictionary<string, double> Named(double[] values) =>
            values
                .Index()
                .Where(each => double.IsFinite(each.Item))
                .ToDictionary(each => signals[each.Index], each => each.Item);
        return new(timeOf(reading.FirstStep), signals[against], Named(reading.Means), Named(reading.Corrected));
    }
}
