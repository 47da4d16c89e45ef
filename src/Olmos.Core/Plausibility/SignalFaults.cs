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

    /// <summary>The tables have no substitute that could stand in, so the value was guessed or held.</summary>
    Failed = 256,

    /// <summary>The signal stood still while the engine did not.</summary>
    Frozen = 512,

    /// <summary>The signal jumped to and fro, and the others did not.</summary>
    Noisy = 1024,

    /// <summary>The signal arrived on another's channel.</summary>
    Swapped = 2048,

    /// <summary>A speed read as if at rest while the engine ran.</summary>
    Dead = 4096,

    /// <summary>This signal or another with the same flag is wrong, and the worse reading was booked.</summary>
    Ambiguous = 8192,

    /// <summary>The signal dropped out again and again.</summary>
    Intermittent = 16384,

    /// <summary>The signal was higher than in any mission that the tables were fitted to.</summary>
    AboveEnvelope = 0x10000,

    /// <summary>It was lower.</summary>
    BelowEnvelope = 0x20000,

    /// <summary>It changed faster.</summary>
    FasterThanEnvelope = 0x40000,
}
