using System;

namespace Olmos.Firmware.Boards;

/// <summary>The ORGPAL_PALTHREE. A pin's number is 16 times its port, from A as 0, plus its line.</summary>
internal sealed class Board
{
    /// <summary>PG9.</summary>
    public const int WatchdogPin = 105;

    /// <summary>PG6, the board's first LED.</summary>
    public const int StatusPin = 102;

    private readonly Exception _noCounter = new NotSupportedException();

    /// <summary>USART3: PB10 transmits and PB11 receives.</summary>
    public static string PrepareLinkPort() => "COM3";

    /// <summary>nanoFramework has no pulse counter on STM32, so such an input shows as unreadable.</summary>
    public long ReadPulses(int pin, out double seconds) => throw _noCounter;
}
