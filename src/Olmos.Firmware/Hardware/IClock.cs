namespace Olmos.Firmware.Hardware;

/// <summary>The unit's time.</summary>
internal interface IClock
{
    /// <summary>Since power-up. It never jumps.</summary>
    long UptimeMs { get; }

    /// <summary>In 100 ns, for timing one step. It may jump when the clock is set.</summary>
    long Ticks { get; }

    /// <summary>Since 1970 in UTC, or zero while the clock has not been set.</summary>
    long UtcSeconds { get; set; }

    void Sleep(int milliseconds);
}
