using System;

namespace Olmos.Core.Runs;

/// <summary>What was unusual about a run as a whole. The numbers are stored in run records.</summary>
[Flags]
public enum RunFaults
{
    /// <summary>Nothing to report.</summary>
    None = 0,

    /// <summary>The start was not seen. A bound was booked for it, and for a take-off.</summary>
    StartedRunning = 1,

    /// <summary>The samples ended before the shutdown. Life used after the last sample is not booked.</summary>
    EndedRunning = 2,

    /// <summary>The engine stopped while the core speed was lost.</summary>
    ShutdownInGap = 4,

    /// <summary>A gap or a dip below idle may hide a stop and a start, so one was counted.</summary>
    PossibleStopInGap = 8,

    /// <summary>For most of the run a signal had failed without a substitute. The run is estimated.</summary>
    MonitoringStopped = 16,

    /// <summary>The damage failed the result check, or channels were swapped. The run is estimated.</summary>
    ImplausibleResult = 32,

    /// <summary>The unit lost power during the run, which is estimated from its last checkpoint.</summary>
    PowerLost = 64,

    /// <summary>The monitor could not follow the run, so the unit only timed it. The run is estimated.</summary>
    OnlyTimed = 128,

    /// <summary>The unit was late, and some samples were never taken.</summary>
    MissedSteps = 256,

    /// <summary>
    /// For a time nothing showed what the engine did, and the worst that it could have done was booked.
    /// </summary>
    UnseenTime = 512,

    /// <summary>A signal was in doubt, and the areas that depend on it booked a margin.</summary>
    MarginAdded = 1024,

    /// <summary>The samples or the power ended before the rotor rested, so the worst coast-down was booked.</summary>
    CoastUnseen = 2048,

    /// <summary>The unit could not read its accounts at the time, and added the run to them later.</summary>
    BookedLate = 4096,

    /// <summary>A signal went beyond one of the tables' limits for longer than that allows.</summary>
    LimitExceeded = 8192,

    /// <summary>
    /// A signal read beyond a limit while the others contradicted it. The sensor or the engine is at fault.
    /// </summary>
    LimitInDoubt = 16384,
}
