using Olmos.Core.Plausibility;
using Olmos.Core.Tables;

namespace Olmos.TableCompiler.Learning;

/// <summary>
/// How large a steady error of one sensor must be for the checks to see it, and what a smaller one costs.
/// </summary>
/// <param name="Signal">The sensor's name.</param>
/// <param name="Reads">Low or high.</param>
/// <param name="Unit">K, or % of the reading.</param>
/// <param name="SeenFrom">The error that is seen in every recording tried; null if the largest tried is not.</param>
/// <param name="LargestTried">In the same unit.</param>
/// <param name="Account">The account that loses most by an error just too small to see; null if none loses.</param>
/// <param name="LifeMissedPct">How much of a flight's life that account then fails to book, at worst.</param>
internal sealed record Reach(
    string Signal,
    string Reads,
    string Unit,
    double? SeenFrom,
    double LargestTried,
    string? Account,
    double LifeMissedPct
)
{
    private const double LargestGainPct = 16;
    private const double LargestOffsetK = 64;
    private const int Halvings = 7;
    private const int MostFlights = 12;

    /// <summary>Tried on the recordings that came to high power, spread evenly over them if they are many.</summary>
    public static Reach[] Of(FlightChoice choice, EngineTables tables)
    {
        LearningFlight[] flown =
        [
            .. choice
                .Kept.Where(flight => choice.Line.MeanResiduals(flight) is not null)
                .Select(flight => flight.Flight),
        ];
        int stride = (flown.Length + MostFlights - 1) / MostFlights;
        (LearningFlight, FlownFlight)[] flights =
        [
            .. flown.Where((_, i) => i % stride == 0).Select(flight => (flight, flight.Fly(tables))),
        ];
        IEnumerable<int> signals = choice
            .Signals.Append(tables.Run.Intake)
            .Where(signal => flown.All(flight => flight.IsRecorded[signal]));
        return
        [
            .. signals
                .SelectMany(_ => (int[])[-1, 1], (signal, sign) => (signal, sign))
                .AsParallel()
                .AsOrdered()
                .Select(each => Of(flights, tables, each.signal, each.sign)),
        ];
    }

    private static Reach Of((LearningFlight, FlownFlight)[] flights, EngineTables tables, int signal, int sign)
    {
        bool isOffset = signal == tables.Run.Intake;
        double largest = isOffset ? LargestOffsetK : LargestGainPct;
        double seenFrom = 0;
        (int Account, double Share) worst = (0, 1);
        foreach ((LearningFlight flight, FlownFlight truth) in flights)
        {
            FlownFlight With(double error) =>
                flight.Fly(tables, step => step[signal] += sign * error * (isOffset ? 1 : step[signal] / 100));

            FlownFlight unseen = With(largest);
            double seen = double.PositiveInfinity;
            if (unseen.Has(SignalFaults.CrossCheck))
            {
                (unseen, seen) = (truth, largest);
                for (double low = 0, i = 0; i < Halvings; i++)
                {
                    double middle = (low + seen) / 2;
                    FlownFlight tried = With(middle);
                    (low, seen, unseen) = tried.Has(SignalFaults.CrossCheck)
                        ? (low, middle, unseen)
                        : (middle, seen, tried);
                }
            }

            seenFrom = Math.Max(seenFrom, seen);
            worst = unseen.LeastShareOf(truth) is var loss && loss.Share < worst.Share ? loss : worst;
        }

        return new Reach(
            tables.SignalName(signal),
            sign < 0 ? "low" : "high",
            isOffset ? "K" : "%",
            double.IsFinite(seenFrom) ? Math.Ceiling(10 * seenFrom) / 10 : null,
            largest,
            worst.Share < 1 ? tables.AreaName(worst.Account) : null,
            Math.Round(100 * (1 - worst.Share))
        );
    }
}
