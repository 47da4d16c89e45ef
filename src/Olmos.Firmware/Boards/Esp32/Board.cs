using System.Device.Gpio;
using nanoFramework.Hardware.Esp32;

namespace Olmos.Firmware.Boards;

/// <summary>A classic ESP32 module. The pins avoid the strapping pins and those that PSRAM takes.</summary>
internal sealed class Board
{
    public const int WatchdogPin = 23;
    public const int StatusPin = 22;

    private const int LinkTransmitPin = 19;
    private const int LinkReceivePin = 18;
    private const int PinCount = 40;

    /// <summary>The firmware applies this as nanoseconds. It is the longest glitch filter there is.</summary>
    private const ushort GlitchFilter = 1023;

    private readonly GpioPulseCounter?[] _counters = new GpioPulseCounter?[PinCount];

    /// <summary>COM1 belongs to the debugger, and COM2 has no pins until it is given some.</summary>
    public static string PrepareLinkPort()
    {
        Configuration.SetPinFunction(LinkTransmitPin, DeviceFunction.COM2_TX);
        Configuration.SetPinFunction(LinkReceivePin, DeviceFunction.COM2_RX);
        return "COM2";
    }

    public long ReadPulses(int pin, out double seconds)
    {
        GpioPulseCounter? counter = _counters[pin];
        if (counter == null)
        {
            counter = new GpioPulseCounter(pin) { Polarity = GpioPulsePolarity.Rising, FilterPulses = GlitchFilter };
            counter.Start();
            _counters[pin] = counter;
        }

        GpioPulseCount count = counter.Read();
        seconds = count.RelativeTime.Ticks * 1e-7;
        return count.Count;
    }
}
