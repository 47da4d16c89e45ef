using System.Device.Gpio;

namespace Olmos.Firmware.Boards;

/// <summary>The entry point on a board. Each board's folder supplies the class Board.</summary>
internal static class Program
{
    // Nothing is caught here: should start-up fail, the watchdog pin stays still and the watchdog resets the unit.
    public static void Main()
    {
        var inputs = new BoardInputs();
        var pins = new BoardPins(new GpioController(), Board.WatchdogPin, Board.StatusPin);
        var loop = new UnitLoop(
            inputs,
            new BoardClock(),
            new BoardFlash(),
            new BoardSerial(Board.PrepareLinkPort()),
            pins,
            inputs.Noise()
        );
        while (true)
        {
            loop.Turn();
        }
    }
}
