namespace Olmos.Core.Runs;

/// <summary>What a step means for the run.</summary>
internal enum RunPhase
{
    Stopped,
    Starts,

    /// <summary>The engine runs, and was seen at rest just before a gap that hid its start.</summary>
    StartedInGap,

    /// <summary>The engine runs, and its start was not seen.</summary>
    FoundRunning,

    Running,

    /// <summary>The core speed is back after a gap long enough to hide a stop and a start.</summary>
    MayHaveRestarted,

    Stops,

    /// <summary>The core speed was lost on its way down. This step is not part of the run.</summary>
    StoppedInGap,
}
