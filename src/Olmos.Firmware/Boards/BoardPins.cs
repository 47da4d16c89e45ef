using System.Device.Gpio;
using Olmos.Firmware.Hardware;

namespace Olmos.Firmware.Boards;

/// <summary>The watchdog and status outputs.</summary>
internal sealed class BoardPins(GpioController gpio, int watchdogPin, int statusPin) : IPins
{
    private readonly GpioPin _watchdog = gpio.OpenPin(watchdogPin, PinMode.Output);
    private readonly GpioPin _status = gpio.OpenPin(statusPin, PinMode.Output);

    public void SetWatchdog(bool isHigh) => _watchdog.Write(isHigh ? PinValue.High : PinValue.Low);

    public void SetStatus(bool isLit) => _status.Write(isLit ? PinValue.High : PinValue.Low);
}
