namespace Olmos.Core.Counters;

/// <summary>The times of the run under way, and how it began and ended, as far as the counters need them.</summary>
internal sealed class RunClock
{
    public long FirstStep;
    public int Steps;
    public int AirborneSteps;
    public int UntimedSteps;

    /// <summary>Its start was not seen.</summary>
    public bool WasFoundRunning;

    /// <summary>Its shutdown was not seen.</summary>
    public bool WasLeftRunning;

    /// <summary>Its shutdown was seen.</summary>
    public bool HasStopped;

    /// <summary>Part of it was not seen at all.</summary>
    public bool HasGap;
}
