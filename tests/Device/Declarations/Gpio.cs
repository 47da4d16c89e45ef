// Declarations of nanoFramework.System.Device.Gpio 1.1.62, and of the pulse counter in nanoFramework.Hardware.Esp32
// 1.6.40.
namespace System.Device.Gpio;

public enum PinMode
{
    Output,
}

public enum GpioPulsePolarity
{
    Rising,
}

public readonly struct PinValue
{
    public static readonly PinValue High;
    public static readonly PinValue Low;
}

public struct GpioPulseCount
{
    public long Count;
    public TimeSpan RelativeTime;
}

public sealed class GpioController
{
    public extern GpioPin OpenPin(int pinNumber, PinMode mode);
}

public sealed class GpioPin
{
    public extern void Write(PinValue value);
}

public sealed class GpioPulseCounter
{
    public extern GpioPulseCounter(int pinNumberA, int pinNumberB = -1);

    public GpioPulsePolarity Polarity { get; set; }

    public ushort FilterPulses { get; set; }

    public extern void Start();

    public extern GpioPulseCount Read();
}
