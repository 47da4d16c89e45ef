using System.Globalization;
using Olmos.Firmware.Sensors;
using Olmos.Input;

namespace Olmos.Units.Bench;

/// <summary>The parts of a fault as a user writes it, each checked when it is read.</summary>
internal sealed class FaultSpec
{
    public const string Form = "SIGNAL:KIND[=SIZE]:START_S[:SECONDS]";

    /// <summary>Stands in the signal's place for the kinds that take every signal.</summary>
    private const string AllSignals = "all";

    /// <summary>Each kind, and how its size is written. Most have none.</summary>
    private static readonly OrderedDictionary<string, string?> Sizes = new()
    {
        ["open"] = null,
        ["short"] = null,
        ["stuck"] = null,
        ["spike"] = null,
        ["frozen"] = null,
        ["dead"] = null,
        ["noise"] = "RMS[/SEED]",
        ["dropout"] = "LOST_S/EVERY_S",
        ["gain"] = "PERCENT",
        ["offset"] = "AMOUNT",
        ["tooth"] = "TEETH",
        ["swap"] = "SIGNAL",
        ["lost"] = null,
        ["late"] = null,
    };

    private readonly string _text;
    private readonly Wiring _wiring;
    private readonly string _signal;
    private readonly string? _size;

    public FaultSpec(string text, Wiring wiring, double missionS)
    {
        (_text, _wiring) = (text, wiring);
        if (text.Split(':') is not [var signal, var kind, var start, .. { Length: <= 1 } length])
        {
            throw Error($"write it as {Form}");
        }

        string[] kindAndSize = kind.Split('=', 2);
        Kind = Sizes.GetAt(Spelling.Find("fault", kindAndSize[0], [.. Sizes.Keys], Error)).Key;
        (_signal, _size) = (signal, kindAndSize.ElementAtOrDefault(1));
        if (Sizes[Kind] is null != _size is null)
        {
            throw Error(_size is null ? $"'{Kind}' needs a size, as {SizeForm}" : $"'{Kind}' takes no size");
        }

        double Time(string part) =>
            Number(part) is var value && value >= 0 && value <= missionS
                ? value
                : throw Error($"times are seconds from 0 to {missionS}");
        FromS = Time(start);
        Seconds = length is [var seconds] ? Time(seconds) : null;
        if (Kind == "lost" && FromS + (Seconds ?? missionS) >= missionS)
        {
            throw Error($"give SECONDS that end the loss before {missionS} s, or the unit can never close its run");
        }
    }

    /// <summary>Every kind with the form of its size, for the command's help.</summary>
    public static IEnumerable<string> Kinds =>
        Sizes.Select(kind => kind.Value is null ? kind.Key : $"{kind.Key}={kind.Value}");

    public string Kind { get; }

    public double FromS { get; }

    /// <summary>Null where no length was given.</summary>
    public double? Seconds { get; }

    private string SizeForm => $"{Kind}={Sizes[Kind]}";

    /// <summary>The faulty signal's place in the wiring.</summary>
    public int Input() => InputOf(_signal);

    /// <summary>The fault, for a kind that is one of the samples and not of an input's level.</summary>
    public SampleFault OfSamples()
    {
        if (Kind is "lost" or "late" && !_signal.Equals(AllSignals, StringComparison.OrdinalIgnoreCase))
        {
            throw Error(
                $"'{Kind}' takes every signal, so write it as {AllSignals}:{Kind}; one signal is lost by 'open'"
            );
        }

        if (Kind == "late")
        {
            return Seconds is null
                ? SampleFault.LateStart(FromS)
                : throw Error($"write it as {AllSignals}:late:START_S, with the time at which the signals begin");
        }

        SampleFault fault = Kind == "lost" ? SampleFault.AllLost() : OfInput(Input());
        return fault.During(FromS, Seconds ?? double.PositiveInfinity);
    }

    private static double Number(string text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double value)
        && double.IsFinite(value)
            ? value
            : double.NaN;

    private static bool IsWhole(double value, int least) =>
        double.IsInteger(value) && value >= least && value <= int.MaxValue;

    private SampleFault OfInput(int input)
    {
        double[] numbers = [.. _size?.Split('/').Select(Number) ?? []];
        return (Kind, numbers) switch
        {
            ("dead", _) => SampleFault.Dead(input),

            // A seed for each input keeps the noise of two signals apart.
            ("noise", [> 0 and var rms]) => SampleFault.Noise(input, rms, seed: input + 1),
            ("noise", [> 0 and var rms, var seed]) when IsWhole(seed, 0) => SampleFault.Noise(input, rms, (int)seed),
            ("noise", _) => throw SizeError("with an RMS above 0 in the signal's unit, and a whole number as the seed"),
            ("dropout", [>= 0.5 and var lostS, var everyS]) when everyS >= lostS + 0.5 => SampleFault.DropOuts(
                input,
                lostS,
                everyS
            ),
            ("dropout", _) => throw SizeError("such as 5/30, with at least 0.5 s lost and 0.5 s left in each period"),
            ("gain", [> -100 and var errorPct]) => SampleFault.Gain(input, errorPct),
            ("gain", _) => throw SizeError("above -100, such as -2 for a signal that reads 2 % low"),
            ("offset", [not double.NaN and var offset]) => SampleFault.Offset(input, offset),
            ("offset", _) => throw SizeError("a number in the signal's unit"),
            ("tooth", _) when _wiring.Channels[input].Kind is SensorKind.TypeK or SensorKind.Platinum => throw Error(
                "only a speed probe can miss a tooth"
            ),
            ("tooth", [var teeth]) when IsWhole(teeth, 2) => SampleFault.MissedTooth(input, (int)teeth),
            ("tooth", _) => throw SizeError("a whole number from 2, such as 8 for one tooth missed in 8"),
            ("swap", _) when InputOf(_size!) != input => SampleFault.Swapped(input, InputOf(_size!)),
            ("swap", _) => throw Error("a signal cannot be swapped with itself"),
            _ => throw new InvalidOperationException($"'{Kind}' is a fault of an input's level."),
        };
    }

    private int InputOf(string signal) =>
        Spelling.Find("signal", signal, [.. _wiring.Channels.Select(channel => channel.Signal)], Error);

    private InputException SizeError(string rule) => Error($"write the size as {SizeForm}, {rule}");

    private InputException Error(string cause) => new($"--fault {_text}: {cause}");
}
