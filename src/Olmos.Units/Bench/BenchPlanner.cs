using Olmos.Core.Accounts;
using Olmos.Core.Tables;
using Olmos.Firmware.Sensors;
using Olmos.Flights.Replays;
using Olmos.Flights.Runs;
using Olmos.Input;
using Olmos.Units.Virtual;

namespace Olmos.Units.Bench;

/// <summary>
/// Works out what a waveform should book, and the tolerance. Each ADC input is offset either way by one count plus
/// the stated error, and the changes are summed as if all inputs erred against the test at once. To that comes twice
/// the largest change over some flights with noise and with the unit sampling out of phase with the generator.
/// </summary>
/// <param name="before">The accounts before the test, which decide the regimes.</param>
/// <param name="wiring">The unit's inputs.</param>
/// <param name="waveform">A drive for each of them, in order.</param>
/// <param name="noiseCounts">The standard deviation of one conversion.</param>
/// <param name="errorVolts">What is left after calibration, the generator's error included.</param>
internal sealed class BenchPlanner(
    LifeAccounts before,
    Wiring wiring,
    Waveform waveform,
    double noiseCounts,
    double errorVolts
)
{
    private const int NoisyFlights = 8;

    public Expectation Plan(string mission, string[] faults, Action<double>? progress = null)
    {
        EngineTables tables = before.Tables;
        RunReport[] exact = Fly((_, level) => level, phaseS: 0);
        if (exact.Length == 0)
        {
            throw new InputException(
                $"mission '{mission}' never starts the engine on this wiring, so there is nothing to test"
            );
        }

        int flown = 0;
        double[] Change(Func<Channel, double, double> distort, double phaseS = 0)
        {
            progress?.Invoke((double)flown++ / (2 * wiring.Channels.Length + NoisyFlights));
            RunReport[] runs = Fly(distort, phaseS);
            return
            [
                .. tables.Accounts.Select(area => Math.Abs(Total(runs, area) - Total(exact, area))),
                .. tables.Rules.Limits.SelectMany(limit => LimitTolerance.Change(limit.Name, exact, runs)),
            ];
        }

        double[] Offset(Channel only, int sign) =>
            Change((channel, level) => level + (channel == only ? sign * (VoltsPerCount(channel) + errorVolts) : 0));
        double[][] offsets =
        [
            .. wiring
                .Channels.Where(channel => channel.Kind != SensorKind.Pulses)
                .Select(channel => Offset(channel, 1).Zip(Offset(channel, -1), Math.Max).ToArray()),
        ];
        var random = new Random(1);
        double[] Noisy(int flight) =>
            Change(
                (channel, level) => level + Noise(channel, level, random),
                EngineTables.StepSeconds * flight / NoisyFlights
            );
        double[][] noisy = [.. Enumerable.Range(0, NoisyFlights).Select(Noisy)];
        double Tolerance(int i) => offsets.Sum(change => change[i]) + 2 * noisy.Max(change => change[i]) + 1e-9;
        double slackHours = exact.Sum(run => BenchVerdict.TimeTolerance(run.DurationS)) / 3600;
        var areas = new Dictionary<string, ExpectedArea>();
        foreach ((int i, AccountTable area) in tables.Accounts.Index())
        {
            double tolerance = Tolerance(i) + (area is CounterTable ? slackHours * area.InitiationBetaPerHour : 0);
            areas.Add(area.Name, new ExpectedArea(area.Part, before.ConsumedCycles(i), Total(exact, area), tolerance));
        }

        var limits = new Dictionary<string, LimitTolerance>();
        foreach ((int i, LimitTable limit) in tables.Rules.Limits.Index())
        {
            int at = tables.AccountCount + 3 * i;
            limits.Add(limit.Name, new LimitTolerance(Tolerance(at), Tolerance(at + 1), Tolerance(at + 2)));
        }

        return new Expectation(mission, $"{tables.Checksum:x8}", faults, exact, areas)
        {
            Limits = limits.Count > 0 ? limits : null,
        };
    }

    private static double Total(RunReport[] runs, AccountTable area) => runs.Sum(run => run.Of(area.Name)!.Damage);

    private static double VoltsPerCount(Channel channel) =>
        Math.Abs(Waveform.LevelAtCounts(channel, Channel.MaxCounts) - Waveform.LevelAtCounts(channel, 0))
        / Channel.MaxCounts;

    // A pulse count is out by the difference of two fractions of a pulse; an ADC mean by its noise and its rounding.
    private double Noise(Channel channel, double level, Random random)
    {
        if (channel.Kind == SensorKind.Pulses)
        {
            return level == 0 ? 0 : (random.NextDouble() - random.NextDouble()) / EngineTables.StepSeconds;
        }

        double deviationCounts = Math.Sqrt(noiseCounts * noiseCounts / channel.Conversions + 1.0 / 12);
        return VoltsPerCount(channel) * deviationCounts * SimulatedInputs.Gaussian(random);
    }

    private RunReport[] Fly(Func<Channel, double, double> distort, double phaseS)
    {
        EngineTables tables = before.Tables;
        var replay = new Replay(before.Copy());
        int[] channels = [.. tables.Signals.Select(signal => wiring.Find(signal.Name))];
        replay.Fit(signal => channels[signal] >= 0, new Dictionary<string, double>());
        double[] samples = new double[channels.Length];
        replay.Begin(0);
        for (double timeS = phaseS; timeS <= waveform.Seconds + 1; timeS += EngineTables.StepSeconds)
        {
            for (int i = 0; i < channels.Length; i++)
            {
                samples[i] = channels[i] < 0 ? double.NaN : Sample(channels[i], timeS, distort);
            }

            replay.Step(samples);
        }

        replay.End();
        return [.. replay.Runs.Select(run => run.Report)];
    }

    private double Sample(int index, double timeS, Func<Channel, double, double> distort)
    {
        Channel channel = wiring.Channels[index];
        if (channel.Kind == SensorKind.Pulses)
        {
            // A counter gives the mean over the step that has just ended.
            return channel.Value(
                distort(channel, waveform.Drives[index].Level.Held(timeS - EngineTables.StepSeconds / 2))
            );
        }

        double level = distort(channel, waveform.Drives[index].Level.Held(timeS));
        return Waveform.IsAtRail(channel, level) ? SensorBank.OffScale : channel.Value(level);
    }
}
