using Olmos.Core.Encoding;
using Olmos.Core.Numerics;

namespace Olmos.Firmware.Sensors;

/// <summary>Where one signal is wired, and how that input is calibrated.</summary>
/// <param name="signal">The signal's name in the tables.</param>
/// <param name="kind">The sensor's law.</param>
/// <param name="input">The ADC channel, or the pulse counter's pin.</param>
/// <param name="conversions">How many conversions are averaged in a step.</param>
/// <param name="lowRail">At or below these counts, the input is shorted or open.</param>
/// <param name="highRail">At or above these counts, likewise.</param>
/// <param name="calibration">Counts to volts at the unit's terminal.</param>
/// <param name="transfer">Volts or hertz to what <paramref name="kind"/> says.</param>
internal sealed class Channel(
    string signal,
    SensorKind kind,
    int input,
    int conversions,
    int lowRail,
    int highRail,
    Curve calibration,
    Curve transfer
)
{
    public const int MaxCounts = 4095;
    public const int MaxConversions = 64;

    public readonly string Signal = signal;
    public readonly SensorKind Kind = kind;
    public readonly int Input = input;
    public readonly int Conversions = conversions;
    public readonly int LowRail = lowRail;
    public readonly int HighRail = highRail;
    public readonly Curve Calibration = calibration;
    public readonly Curve Transfer = transfer;

    public static Channel Read(ByteReader bytes)
    {
        var channel = new Channel(
            bytes.Text(),
            (SensorKind)bytes.Choice((int)SensorKind.Pulses + 1),
            bytes.Byte(),
            bytes.Choice(MaxConversions + 1),
            bytes.Index(MaxCounts + 1),
            bytes.Index(MaxCounts + 1),
            bytes.Curve(2),
            bytes.Curve(2)
        );
        bytes.Require(channel.Conversions > 0 && channel.LowRail < channel.HighRail, "an impossible channel");
        return channel;
    }

    public void Write(ByteWriter bytes)
    {
        bytes.Text(Signal);
        bytes.Byte((int)Kind);
        bytes.Byte(Input);
        bytes.Byte(Conversions);
        bytes.UInt16(LowRail);
        bytes.UInt16(HighRail);
        bytes.Curve(Calibration);
        bytes.Curve(Transfer);
    }

    /// <summary>The signal, in the tables' unit, for volts or hertz at the terminal.</summary>
    public double Value(double level)
    {
        double value = Transfer.Extended(level);
        return Kind == SensorKind.TypeK ? Linearisation.TypeKKelvin(value)
            : Kind == SensorKind.Platinum ? Linearisation.PlatinumKelvin(value)
            : value;
    }
}
