using System;
using System.Threading;
using nanoFramework.Runtime.Native;
using Olmos.Firmware.Hardware;
using Olmos.Firmware.Link;

namespace Olmos.Firmware.Boards;

/// <summary>The system timer, and the chip's real-time clock.</summary>
internal sealed class BoardClock : IClock
{
    public long UptimeMs => Environment.TickCount64;

    public long Ticks => DateTime.UtcNow.Ticks;

    public long UtcSeconds
    {
        get
        {
            long seconds = DateTime.UtcNow.ToUnixTimeSeconds();
            return seconds < Maintenance.EarliestUtcSeconds ? 0 : seconds;
        }
        set => Rtc.SetSystemTime(DateTime.FromUnixTimeSeconds(value));
    }

    public void Sleep(int milliseconds) => Thread.Sleep(milliseconds);
}
