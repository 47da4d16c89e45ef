using System.Diagnostics;
using Olmos.Firmware.Hardware;

namespace Olmos.Units.Virtual;

/// <summary>Time that passes only when the unit sleeps, so that a run gives the same result at any speed.</summary>
internal sealed class VirtualClock : IClock
{
    private long _utcAtPowerUp;
    private double _speed = double.PositiveInfinity;
    private long _pacedFrom;
    private long _pacedFromMs;

    public long UptimeMs { get; private set; }

    /// <summary>The computer's own time, so that step times are those of this computer.</summary>
    public long Ticks => Stopwatch.GetElapsedTime(0).Ticks;

    public long UtcSeconds
    {
        get => _utcAtPowerUp == 0 ? 0 : _utcAtPowerUp + UptimeMs / 1000;
        set => _utcAtPowerUp = value == 0 ? 0 : value - UptimeMs / 1000;
    }

    /// <summary>Simulated seconds in a real one. Infinity, the default, never waits.</summary>
    public double Speed
    {
        get => _speed;
        set => (_speed, _pacedFrom, _pacedFromMs) = (value, Stopwatch.GetTimestamp(), UptimeMs);
    }

    public void Sleep(int milliseconds)
    {
        UptimeMs += milliseconds;
        if (
            double.IsFinite(_speed)
            && (UptimeMs - _pacedFromMs) / _speed - Stopwatch.GetElapsedTime(_pacedFrom).TotalMilliseconds
                is >= 1
                    and var ahead
        )
        {
            Thread.Sleep((int)ahead);
        }
    }
}
