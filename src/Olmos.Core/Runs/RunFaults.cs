using System;

namespace Olmos.Core.Runs;

/// <summary>What was unusual about a run as a whole. The numbers are stored in run records.</summary>
[Flags]
public enum RunFaults
{
    /// <summary>Nothing to report.</summary>
    None = 0,

    /// <summary>The start was not seen. Life used before the first sample is not booked.</summary>
    StartedRunning = 1,

    /// <summary>The samples ended before the shutdown. Life used after the last sample is not booked.</summary>
    EndedRunning = 2,

    /// <summary>The core speed was lost below idle, and the engine is taken to have stopped there.</summary>
    ShutdownInGap = 4,

    /// <summary>The core speed was lost for long enough to hide a stop and a start, so one was counted.</summary>
    PossibleStopInGap = 8,

    /// <summary>A signal failed and nothing could stand in for it. The run is estimated.</summary>
    MonitoringStopped = 16,

    /// <summary>The measured damage failed the result check. The run is estimated.</summary>
    ImplausibleResult = 32,

    /// <summary>The unit lost power during the run, which is estimated from its last checkpoint.</summary>
    PowerLost = 64,

    /// <summary>The monitor could not follow the run, so the unit only timed it. The run is estimated.</summary>
    OnlyTimed = 128,

    /// <summary>The unit was late, and some samples were never taken.</summary>
    MissedSteps = 256,
}
