using System;

namespace Olmos.Core.Plausibility;

/// <summary>What was wrong with a signal and what was done about it. The numbers are stored in run records.</summary>
[Flags]
public enum SignalFaults
{
    /// <summary>Measured and plausible.</summary>
    None = 0,

    /// <summary>There was no sample.</summary>
    Missing = 1,

    /// <summary>A sample lay outside the signal's range.</summary>
    OutOfRange = 2,

    /// <summary>A sample changed faster than the signal can.</summary>
    TooFast = 4,

    /// <summary>The signal changed faster than it should and stayed there, so it was believed.</summary>
    Jump = 8,

    /// <summary>A sample disagreed with another signal.</summary>
    CrossCheck = 16,

    /// <summary>A short drop-out was bridged by a straight line.</summary>
    Interpolated = 32,

    /// <summary>The signal's substitute stood in.</summary>
    Substituted = 64,

    /// <summary>The signal was held at a value that the user gave.</summary>
    Assumed = 128,

    /// <summary>Nothing could stand in, so the last good value was held.</summary>
    Failed = 256,
}
