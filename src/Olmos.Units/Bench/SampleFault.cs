using Olmos.Core.Tables;
using Olmos.Units.Virtual;

namespace Olmos.Units.Bench;

/// <summary>
/// What a sensor fault does to a flight's samples: one step every half second, with NaN for no sample. A fault lasts
/// the whole flight unless <see cref="During"/> limits it, and none gives a sample where there was none to read.
/// </summary>
internal sealed class SampleFault
{
    private readonly Action<double[], Moment> _change;
    private readonly int _seed;
    private readonly double _fromS;
    private readonly double _toS;

    private SampleFault(
        Action<double[], Moment> change,
        int seed = 0,
        double fromS = 0,
        double toS = double.MaxValue
    ) => (_change, _seed, _fromS, _toS) = (change, seed, fromS, toS);

    /// <summary>The signal keeps the value that it had in the fault's first step.</summary>
    public static SampleFault Frozen(int signal) => Reading(signal, (_, now) => now.FirstStep[signal]);

    public static SampleFault Dead(int signal) => Reading(signal, (_, _) => 0);

    /// <summary>Normal noise, with its standard deviation in the signal's unit.</summary>
    public static SampleFault Noise(int signal, double deviation, int seed) =>
        Reading(signal, (value, now) => value + deviation * SimulatedInputs.Gaussian(now.Random), seed);

    /// <summary>No sample for the first <paramref name="lostS"/> of every <paramref name="everyS"/>.</summary>
    public static SampleFault DropOuts(int signal, double lostS, double everyS) =>
        Reading(signal, (value, now) => now.ElapsedS % everyS < lostS ? double.NaN : value);

    /// <summary>A negative error reads low.</summary>
    public static SampleFault Gain(int signal, double errorPct) =>
        Reading(signal, (value, _) => value * (1 + errorPct / 100));

    public static SampleFault Offset(int signal, double offset) => Reading(signal, (value, _) => value + offset);

    /// <summary>A speed probe misses one of so many teeth.</summary>
    public static SampleFault MissedTooth(int signal, int teeth) =>
        Reading(signal, (value, _) => value * (teeth - 1) / teeth);

    public static SampleFault Swapped(int first, int second) =>
        new((step, _) => (step[first], step[second]) = (step[second], step[first]));

    public static SampleFault AllLost() => new((step, _) => Array.Fill(step, double.NaN));

    /// <summary>No signal has a sample before that time.</summary>
    public static SampleFault LateStart(double startS) => AllLost().During(0, startS);

    /// <summary>The same fault from one time on, and for so long. The step at the end is sound again.</summary>
    public SampleFault During(double fromS, double seconds = double.PositiveInfinity) =>
        new(_change, _seed, fromS, fromS + seconds);

    /// <summary>A faulty copy of the steps, which is the same at every call.</summary>
    public double[][] Apply(double[][] steps)
    {
        double[][] faulty = [.. steps.Select(step => step.ToArray())];
        var random = new Random(_seed);
        double[]? firstStep = null;
        for (int i = 0; i < steps.Length; i++)
        {
            double timeS = i * EngineTables.StepSeconds;
            if (timeS >= _fromS && timeS < _toS)
            {
                firstStep ??= steps[i];
                _change(faulty[i], new Moment(timeS - _fromS, firstStep, random));
            }
        }

        return faulty;
    }

    private static SampleFault Reading(int signal, Func<double, Moment, double> reading, int seed = 0) =>
        new((step, now) => step[signal] = double.IsNaN(step[signal]) ? double.NaN : reading(step[signal], now), seed);

    private readonly record struct Moment(double ElapsedS, double[] FirstStep, Random Random);
}
