using MathNet.Numerics.Statistics;
using Olmos.Core.Plausibility;
using Olmos.Core.Tables;

namespace Olmos.TableCompiler.Learning;

/// <summary>
/// The moments of one recording at which the engine ran steadily, as rows of corrected values with the core speed
/// first.
/// </summary>
internal sealed class SteadyPoints
{
    /// <summary>The width of a band of corrected core speed.</summary>
    public const double BandPct = 2.5;

    private const double SteadyPct = 1;
    private const int StepsToSettle = 8;

    /// <summary>The gas is still cooling from the start for this long after the engine has reached idle.</summary>
    private const int StepsAfterStart = 60;

    private const int LeastPointsInBand = 3;

    public SteadyPoints(LearningFlight flight, EngineTables tables, int[] signals)
    {
        Flight = flight;
        Rows = [.. Find(flight, tables, signals)];
        Bands = Rows.GroupBy(row => (int)(row[0] / BandPct))
            .Where(band => band.Count() >= LeastPointsInBand)
            .ToDictionary(band => band.Key, band => Median([.. band]));
    }

    public LearningFlight Flight { get; }

    public double[][] Rows { get; }

    /// <summary>The median row of each band that the flight spent some time in.</summary>
    public Dictionary<int, double[]> Bands { get; }

    public static double[] Median(IReadOnlyList<double[]> rows) =>
        [.. rows[0].Select((_, column) => rows.Select(row => row[column]).Median())];

    private static IEnumerable<double[]> Find(LearningFlight flight, EngineTables tables, int[] signals)
    {
        int core = tables.Run.CoreSpeed;
        int stepsRunning = 0;
        foreach ((int i, double[] step) in flight.Steps.Index())
        {
            stepsRunning = step[core] < tables.Run.IdlePct ? 0 : stepsRunning + 1;
            double intakeK = flight.IntakeK(step, tables);
            bool isSteady =
                stepsRunning > StepsAfterStart
                && i % Readings.StepsPerLook == 0
                && flight.Steps[(i - StepsToSettle)..i].All(before => Math.Abs(before[core] - step[core]) < SteadyPct);
            bool IsInRange(int signal, double value) =>
                !double.IsNaN(value) && tables.Signals[signal].InRange(value) == value;
            if (
                isSteady
                && IsInRange(tables.Run.Intake, intakeK)
                && signals.All(signal => IsInRange(signal, step[signal]))
            )
            {
                double theta = intakeK / SignalTies.StandardDayK;
                double Correction(int signal) =>
                    tables.Signals[signal].Kind == SignalKind.Speed ? Math.Sqrt(theta) : theta;
                yield return [.. signals.Select(signal => step[signal] / Correction(signal))];
            }
        }
    }
}
