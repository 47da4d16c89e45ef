using Olmos.Core.Tables;
using Olmos.TableCompiler;
using Olmos.Units.Bench;

namespace Olmos.Tests.Support;

/// <summary>
/// Puts faults into a clean flight, at times and of sizes drawn at random, and judges what is booked.
/// </summary>
internal sealed class FaultSweep(CompiledTables compiled, double[][] clean, Random random)
{
    private static readonly string[] Blame =
    [
        "failed",
        "substituted",
        "cross_check",
        "frozen",
        "noisy",
        "swapped",
        "dead",
    ];

    private static readonly string[] OtherSeeds = Environment.GetEnvironmentVariable("OLMOS_SWEEP_SEEDS")?.Split(',');

    private readonly EngineTables _tables = compiled.Tables;
    private readonly Booking _truth = Fly(compiled, clean, clean);

    /// <summary>
    /// Other seeds are flown, through the command, when OLMOS_SWEEP_SEEDS gives the first and their number.
    /// </summary>
    public static IEnumerable<int> Seeds(int usually) =>
        OtherSeeds is [string first, string count]
            ? Enumerable.Range(int.Parse(first, null), int.Parse(count, null))
            : Enumerable.Range(1, usually);

    private double Seconds => clean.Length * EngineTables.StepSeconds;

    private IEnumerable<int> Sensors =>
        Enumerable
            .Range(0, _tables.SignalCount)
            .Where(i =>
                (_tables.Signals[i].ShowsPower || _tables.Signals[i].ShowsLoad || i == _tables.Run.Intake)
                && IsRecorded(clean, i)
            );

    public static string Summary(IReadOnlyCollection<Outcome> all) =>
        $"{all.Count} cases: {all.Count(each => each.IsTooLittle)} too little "
        + $"(least {all.Min(each => each.Least):P0}), "
        + $"{all.Count(each => each.IsTooMuch)} too much, {all.Count(each => each.IsMisblamed)} misblamed, "
        + $"{all.Count(each => each.IsRefused)} refused; median {Median(all):0.00}";

    public static double Median(IReadOnlyCollection<Outcome> all) =>
        all.Select(each => each.Ratio).Order().ElementAt(all.Count / 2);

    /// <summary>Any flag of the clean flight that accuses a sensor or adds to its life.</summary>
    public string FalseAlarms() =>
        string.Join(
            " ",
            _truth.Flags.Where(flag => flag is "margin_added" or "unseen_time" || Blame.Any(flag.StartsWith))
        );

    /// <summary>Those that show without any knowledge of the engine.</summary>
    public IEnumerable<Fault> PlainFaults()
    {
        foreach (int signal in Sensors)
        {
            bool isSpeed = _tables.Signals[signal].Kind == SignalKind.Speed || _tables.Signals[signal].ShowsLoad;
            bool isIntake = signal == _tables.Run.Intake;
            if (!isIntake)
            {
                yield return Timed("frozen", signal, SampleFault.Frozen(signal), 0, Seconds);
                yield return Timed("frozen", signal, SampleFault.Frozen(signal), Between(0, 0.7) * Seconds, Seconds);
                yield return Timed(
                    "frozen",
                    signal,
                    SampleFault.Frozen(signal),
                    Between(0, 0.3) * Seconds,
                    Between(200, 900)
                );
                yield return Timed(
                    "frozen",
                    signal,
                    SampleFault.Frozen(signal),
                    Between(0, 0.8) * Seconds,
                    Between(30, 900)
                );
            }

            if (!isIntake)
            {
                SampleFault hiss = SampleFault.Noise(signal, Between(0.03, 0.35) * (isSpeed ? 1 : 8), random.Next());
                double fromS = Between(0, 0.7) * Seconds;
                Fault stuck = Timed("stuck with noise", signal, SampleFault.Frozen(signal), fromS, Seconds);
                yield return stuck with
                {
                    Apply = steps => hiss.During(fromS).Apply(stuck.Apply(steps)),
                };
            }

            double deviation =
                Between(0.15, 1.2)
                * (
                    isSpeed ? 6
                    : isIntake ? 30
                    : 150
                );
            (double lostS, double everyS) = (Between(2, 20), Between(30, 90));
            yield return Timed("zero", signal, SampleFault.Dead(signal), Between(0, 0.7) * Seconds, Seconds);
            yield return Timed("zero", signal, SampleFault.Dead(signal), Between(0, 0.7) * Seconds, Between(5, 600));
            yield return Timed(
                $"noise {deviation:0.0}",
                signal,
                SampleFault.Noise(signal, deviation, random.Next()),
                Between(0, 0.8) * Seconds,
                Between(30, 600)
            );
            yield return Timed(
                $"lost {lostS:0} s in {everyS:0}",
                signal,
                SampleFault.DropOuts(signal, lostS, everyS),
                Between(0, 60),
                Seconds
            );
            yield return Timed(
                "lost",
                signal,
                SampleFault.DropOuts(signal, 1e6, 2e6),
                Between(0, 0.7) * Seconds,
                Between(11, 1200)
            );
        }

        bool HasPartner(int signal) =>
            _tables.Signals[signal].Kind == SignalKind.Speed
                ? signal != _tables.Run.CoreSpeed
                : _tables.Signals[signal].ShowsPower && _tables.Run.Intake >= 0;
        foreach (int signal in Sensors.Where(HasPartner))
        {
            int partner = _tables.Signals[signal].Kind == SignalKind.Speed ? _tables.Run.CoreSpeed : _tables.Run.Intake;
            yield return new Fault(
                $"{_tables.SignalName(signal)} swapped",
                [signal, partner],
                SampleFault.Swapped(signal, partner).Apply
            );
            foreach (double seconds in (double[])[Seconds, Between(10, 600)])
            {
                Fault swap = Timed(
                    "swapped",
                    signal,
                    SampleFault.Swapped(signal, partner),
                    Between(0.02, 0.8) * Seconds,
                    seconds
                );
                yield return swap with
                {
                    Signals = [signal, partner],
                };
            }
        }
    }

    /// <summary>Stretches in which nothing was recorded.</summary>
    public IEnumerable<Fault> Gaps()
    {
        foreach (double longestS in (double[])[10, 10, 20, 60, 60, 300, 1500])
        {
            double lengthS = Between(0.3, 1) * Math.Min(longestS, Seconds / 2);
            yield return Timed("gap", -1, SampleFault.AllLost(), Between(0.02, 1) * (Seconds - lengthS - 5), lengthS);
        }

        yield return Timed("drop-outs", -1, SampleFault.AllLost(), Between(10, 19), Between(60, 0.6 * Seconds));
        yield return Timed("late start", -1, SampleFault.AllLost(), 0, Between(30, 0.6 * Seconds));
        int cut = (int)(Between(30, 0.3 * Seconds) / EngineTables.StepSeconds);
        yield return new Fault($"first {cut / 2} s cut", [], steps => steps[cut..]);
    }

    /// <summary>Those that show only against the engine's operating line.</summary>
    public IEnumerable<Fault> SubtleFaults()
    {
        foreach (int signal in Sensors)
        {
            double leastPct = signal == _tables.Run.CoreSpeed ? 2 : 5;
            foreach (int sign in (int[])[-1, 1])
            {
                double size = sign * (signal == _tables.Run.Intake ? Between(30, 40) : leastPct * Between(1, 2.2));
                SampleFault fault =
                    signal == _tables.Run.Intake ? SampleFault.Offset(signal, size) : SampleFault.Gain(signal, size);
                yield return Timed($"off by {size:0.0}", signal, fault, 0, Seconds);
            }

            if (_tables.Signals[signal].Kind == SignalKind.Speed)
            {
                int teeth = random.Next(4, 13);
                yield return Timed($"one tooth in {teeth}", signal, SampleFault.MissedTooth(signal, teeth), 0, Seconds);
                yield return Timed(
                    $"one tooth in {teeth}",
                    signal,
                    SampleFault.MissedTooth(signal, teeth),
                    Between(0.05, 0.6) * Seconds,
                    Seconds
                );
                yield return Timed(
                    "half",
                    signal,
                    SampleFault.Gain(signal, -50),
                    Between(0.05, 0.6) * Seconds,
                    Seconds
                );
            }
        }
    }

    /// <summary>A data bus that hangs, which shows only where sensors flicker.</summary>
    public IEnumerable<Fault> Hangs()
    {
        foreach (double lengthS in (double[])[Between(50, 300), Between(50, 900), Between(300, Seconds), Seconds])
        {
            int first = (int)(Math.Pow(Between(0.15, 0.9), 2) * clean.Length);
            double[] Hung(double[] step, int i) => i > first && i < first + 2 * lengthS ? clean[first] : step;
            yield return new Fault($"hung from {first / 2} s for {lengthS:0}", [], steps => [.. steps.Select(Hung)]);
        }
    }

    /// <summary>An intake temperature that sticks, which shows only where the engine is seen to climb.</summary>
    public IEnumerable<Fault> FrozenIntakes()
    {
        int intake = _tables.Run.Intake;
        double[] AtZeroCelsius(double[] step) => [.. step.Select((value, i) => i == intake ? 273.15 : value)];
        yield return new Fault("intake at 0 °C", [intake], steps => [.. steps.Select(AtZeroCelsius)]);
        yield return Timed("frozen", intake, SampleFault.Frozen(intake), Between(0, 0.6) * Seconds, Seconds);
    }

    /// <summary>Two of the faults at once, in different signals.</summary>
    public IEnumerable<Fault> Pairs(Fault[] faults, int count) =>
        Enumerable
            .Range(0, int.MaxValue)
            .Select(_ => random.GetItems(faults, 2))
            .Where(two => two[0] != two[1] && !two[0].Signals.Intersect(two[1].Signals).Any())
            .Take(count)
            .Select(two => new Fault(
                $"{two[0].Name} and {two[1].Name}",
                [.. two[0].Signals, .. two[1].Signals],
                steps => two[1].Apply(two[0].Apply(steps))
            ));

    public Outcome Judge(Fault fault, string flight)
    {
        (double[] life, string[] flags, bool isRefused) = Fly(compiled, fault.Apply(clean), clean);
        double[] truth = _truth.Life;
        int[] accounts = [.. Enumerable.Range(0, life.Length)];
        int lowest = accounts.MinBy(i => (life[i] + 0.01) / (truth[i] + 1e-9));
        int highest = accounts.MaxBy(i => life[i] - truth[i]);
        string[] blamed = [.. flags.Where(flag => Blame.Any(flag.StartsWith)).Select(flag => flag.Split(':')[1])];
        bool isTooLittle = !isRefused && life[lowest] < 0.98 * truth[lowest] - 0.01;
        return new Outcome(
            $"{flight}, {fault.Name}: {_tables.AreaName(lowest)} {life[lowest]:0.000} for {truth[lowest]:0.000}, "
                + $"{_tables.AreaName(highest)} {life[highest]:0.000} for {truth[highest]:0.000}; "
                + string.Join(" ", flags.Where(flag => !flag.StartsWith("missing", StringComparison.Ordinal))),
            isTooLittle,
            IsTooMuch: life[highest] > truth[highest] + 15,
            IsMisblamed: fault.Signals.Length > 0
                && blamed.Length > 0
                && !fault.Signals.Any(i => blamed.Contains(_tables.SignalName(i))),
            isRefused,
            Least: isTooLittle ? life[lowest] / truth[lowest] : 1,
            Ratio: life.Sum() / truth.Sum()
        );
    }

    private static bool IsRecorded(double[][] steps, int signal) => steps.Any(step => !double.IsNaN(step[signal]));

    private static Booking Fly(CompiledTables compiled, double[][] steps, double[][] clean) =>
        OtherSeeds is null
            ? Booking.ByLibrary(compiled.Tables, steps, signal => IsRecorded(clean, signal))
            : Booking.ByCommand(compiled, steps);

    private double Between(double low, double high) => low + (high - low) * random.NextDouble();

    private Fault Timed(string name, int signal, SampleFault fault, double fromS, double seconds) =>
        new(
            $"{(signal < 0 ? "" : _tables.SignalName(signal) + " ")}{name} from {fromS:0} s for {seconds:0}",
            signal < 0 ? [] : [signal],
            fault.During(fromS, seconds).Apply
        );

    internal sealed record Fault(string Name, int[] Signals, Func<double[][], double[][]> Apply);

    /// <summary>Too little is under 98 % less 0.01 in any account, and too much is over 15 more.</summary>
    internal sealed record Outcome(
        string Text,
        bool IsTooLittle,
        bool IsTooMuch,
        bool IsMisblamed,
        bool IsRefused,
        double Least,
        double Ratio
    )
    {
        public bool IsWrong => IsTooLittle || IsTooMuch || IsMisblamed || IsRefused;

        public override string ToString() =>
            (
                IsTooLittle ? "too little: "
                : IsTooMuch ? "too much: "
                : IsRefused ? "refused: "
                : "misblamed: "
            ) + Text;
    }
}
