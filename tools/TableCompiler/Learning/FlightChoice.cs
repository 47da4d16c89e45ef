using MathNet.Numerics.Statistics;
using Olmos.Core.Plausibility;
using Olmos.Core.Tables;
using Olmos.Input;
using Olmos.TableCompiler.Source;

namespace Olmos.TableCompiler.Learning;

/// <summary>A recording that had no part in the model, and why.</summary>
internal sealed record LeftOut(string File, string Reason);

/// <summary>Chooses the signals that follow the core speed, and the recordings that agree on how.</summary>
internal sealed class FlightChoice
{
    private const SignalFaults Broken =
        SignalFaults.Frozen | SignalFaults.Noisy | SignalFaults.Swapped | SignalFaults.Dead | SignalFaults.CrossCheck;

    /// <summary>The steady points must span this much core speed, or they show no line.</summary>
    private const double LeastSpanPct = 15;

    /// <summary>
    /// A signal follows the core if it rises by this share of its value over the upper half of that span.
    /// </summary>
    private const double LeastRise = 0.04;

    // A recording disagrees beyond four standard deviations of the rest, and never within these, in percent of a
    // signal.
    private const double Deviations = 4;
    private const double LeastCorePct = 1;
    private const double LeastGasPct = 3;

    private readonly EngineTables _tables;

    /// <param name="flights">At least one.</param>
    /// <param name="tables">With no check that depends on the engine.</param>
    public FlightChoice(IReadOnlyList<LearningFlight> flights, EngineTables tables)
    {
        _tables = tables;
        LearningFlight[] sound = [.. flights.Where(IsSound)];
        Signals = Following(sound);
        Free =
        [
            .. Enumerable
                .Range(0, tables.SignalCount)
                .Where(signal => tables.Signals[signal].Kind == SignalKind.Speed)
                .Except(Signals)
                .Where(spool => sound.Any(flight => flight.IsRecorded[spool])),
        ];
        IsGas = [.. Signals.Select(signal => tables.Signals[signal].Kind == SignalKind.GasTemperature)];
        Kept = [.. sound.Select(flight => new SteadyPoints(flight, tables, Signals)).Where(HasPoints)];
        RequireSpan(Kept);
        LeaveOutDissenters();
        Line = new FittedLine(Kept, IsGas);
    }

    /// <summary>The core speed, then those that follow it.</summary>
    public int[] Signals { get; }

    /// <summary>The recorded speeds that do not follow it, as a free turbine does not.</summary>
    public int[] Free { get; }

    public bool[] IsGas { get; }

    public List<SteadyPoints> Kept { get; }

    /// <summary>The steady points of those that disagree with the rest.</summary>
    public List<SteadyPoints> Dissenters { get; } = [];

    public List<LeftOut> LeftOut { get; } = [];

    public FittedLine Line { get; }

    private static double Span(IEnumerable<SteadyPoints> flights)
    {
        double[] speeds = [.. flights.SelectMany(flight => flight.Bands.Values).Select(row => row[0])];
        return speeds.Length == 0 ? 0 : speeds.Max() - speeds.Min();
    }

    private bool IsSound(LearningFlight flight)
    {
        SignalFaults[] faults = flight.Fly(_tables).Faults;
        int broken = Array.FindIndex(faults, each => (each & Broken) != 0);
        if (broken >= 0)
        {
            SignalFaults named = faults[broken] & Broken & ~SignalFaults.CrossCheck;
            string fault = named == 0 ? "leaps to another level" : $"is {named.ToString().ToLowerInvariant()}";
            LeftOut.Add(new LeftOut(flight.Name, $"{_tables.SignalName(broken)} {fault}"));
        }

        return broken < 0;
    }

    private bool HasPoints(SteadyPoints flight)
    {
        if (flight.Bands.Count == 0)
        {
            string signals = string.Join(", ", Signals.Append(_tables.Run.Intake).Select(_tables.SignalName));
            LeftOut.Add(new LeftOut(flight.Flight.Name, $"it has no steady running with all of {signals}"));
        }

        return flight.Bands.Count > 0;
    }

    private void RequireSpan(IEnumerable<SteadyPoints> flights)
    {
        if (Span(flights) < LeastSpanPct)
        {
            throw Refusal(
                $"the recordings must show the engine steady at core speeds {LeastSpanPct} % apart, such as idle and "
                    + "take-off; add a whole flight"
            );
        }
    }

    private string NameOf(int member) => _tables.SignalName(Signals[member]);

    private InputException Refusal(string cause) =>
        new(cause + string.Concat(LeftOut.Select(each => $". {each.File} was left out: {each.Reason}")));

    private int[] Following(LearningFlight[] flights)
    {
        int core = _tables.Run.CoreSpeed;
        RequireSpan(flights.Select(flight => new SteadyPoints(flight, _tables, [core])));
        int[] others =
        [
            .. Enumerable
                .Range(0, _tables.SignalCount)
                .Where(signal => signal != core && _tables.Signals[signal].ShowsPower)
                .Where(signal => !_tables.Checks.IsGoverned[signal] && Follows(flights, signal)),
        ];
        return others.Length > 0
            ? [core, .. others]
            : throw Refusal(
                $"no other speed and no gas temperature in the recordings rises with {_tables.SignalName(core)}, "
                    + "so there is nothing to check it against"
            );
    }

    private bool Follows(LearningFlight[] flights, int signal)
    {
        SteadyPoints[] points =
        [
            .. flights
                .Select(flight => new SteadyPoints(flight, _tables, [_tables.Run.CoreSpeed, signal]))
                .Where(flight => flight.Bands.Count > 0),
        ];
        if (2 * points.Length < flights.Length || Span(points) < LeastSpanPct)
        {
            return false;
        }

        double[][] rows = [.. points.SelectMany(flight => flight.Bands.Values).OrderBy(row => row[0])];
        double[][] upper = [.. rows.Where(row => row[0] >= (rows[0][0] + rows[^1][0]) / 2)];
        upper = upper[^1][0] - upper[0][0] < LeastSpanPct / 3 ? rows : upper;
        (_, double slope) = MathNet.Numerics.Fit.Line(
            [.. upper.Select(row => row[0])],
            [.. upper.Select(row => row[1])]
        );
        double rise = slope * (rows[^1][0] - rows[0][0]) / 2;
        return rise > LeastRise * upper[^1][1]
            && Correlation.Pearson(upper.Select(row => row[0]), upper.Select(row => row[1])) > 0.5;
    }

    private void LeaveOutDissenters()
    {
        int offered = Kept.Count;
        while (Kept.Count > 1 && WorstDissent() is ({ } flight, string reason))
        {
            if (2 * (Dissenters.Count + 1) >= offered)
            {
                throw Refusal(
                    $"the recordings disagree, and there is no majority to say which are right: in "
                        + $"{flight.Flight.Name}, {reason}. Add more, of one engine type with healthy sensors"
                );
            }

            Kept.Remove(flight);
            Dissenters.Add(flight);
            LeftOut.Add(new LeftOut(flight.Flight.Name, reason));
        }
    }

    /// <summary>Holds each flight against the line of all the others.</summary>
    private (SteadyPoints? Flight, string Reason) WorstDissent()
    {
        var line = new FittedLine(Kept, IsGas);
        (int First, int Second)[] pairs = OperatingLineSource.Pairs(Signals.Length);
        var residuals = new Dictionary<SteadyPoints, double[]>();
        foreach (SteadyPoints flight in Kept)
        {
            SteadyPoints[] rest = [.. Kept.Where(other => other != flight)];
            if (Span(rest) >= LeastSpanPct && new FittedLine(rest, IsGas).MeanResiduals(flight) is { } found)
            {
                residuals[flight] = found;
            }
        }

        double Least(int member) => IsGas[member] ? LeastGasPct * line.PctPerPercent(member) : LeastCorePct;
        double Limit(int pair)
        {
            // For a normal distribution the median distance from the centre is 0.67 standard deviations.
            double deviation =
                residuals.Count < 5 ? 0 : residuals.Values.Select(each => Math.Abs(each[pair])).Median() / 0.67;
            return Math.Max(Deviations * deviation, Math.Max(Least(pairs[pair].First), Least(pairs[pair].Second)));
        }

        var dissents =
            from pair in Enumerable.Range(0, pairs.Length)
            let limit = Limit(pair)
            from each in residuals
            let size = Math.Abs(each.Value[pair])
            where size > limit
            orderby size / limit descending
            select (
                (SteadyPoints?)each.Key,
                $"{NameOf(pairs[pair].First)} and {NameOf(pairs[pair].Second)} "
                    + $"disagree by {size:0.0} % of core speed, where the other recordings allow {limit:0.0}"
            );
        return dissents.FirstOrDefault((null, ""));
    }
}
