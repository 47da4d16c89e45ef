using Olmos.Core.Encoding;
using Olmos.Firmware.Sensors;

namespace Olmos.Units.Link;

/// <summary>
/// An input as the unit last sampled it, before the plausibility checks. The value is in the tables' unit.
/// </summary>
internal sealed record LiveSignal(
    string Signal,
    InputState State,
    double? Counts,
    double? Volts,
    double? Hertz,
    double? Value
)
{
    public static LiveSignal Read(ByteReader bytes)
    {
        string signal = bytes.Text();
        bool isPulses = (SensorKind)bytes.Byte() == SensorKind.Pulses;
        var state = (InputState)bytes.Choice((int)InputState.Unreadable + 1);
        double? Number()
        {
            double number = BitConverter.Int64BitsToDouble(bytes.Int64());
            return double.IsFinite(number) && state != InputState.Unreadable ? number : null;
        }

        (double? counts, double? level, double? value) = (Number(), Number(), Number());
        return new LiveSignal(
            signal,
            state,
            isPulses ? null : counts,
            isPulses ? null : level,
            isPulses ? level : null,
            state == InputState.Good ? value : null
        );
    }
}
