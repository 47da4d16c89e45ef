namespace Olmos.Core.Runs;

/// <summary>What a step means for the run.</summary>
internal enum RunPhase
{
    Stopped,
    Starts,

    /// <summary>The engine is still starting, or was seen at rest just before a gap that hid its start.</summary>
    StartedInGap,

    /// <summary>The engine runs, and its start was not seen.</summary>
    FoundRunning,

    Running,

    /// <summary>Nothing shows what the engine does. The time counts, and the model waits.</summary>
    Unseen,

    /// <summary>The core speed is back from a gap or a dip that may hide a stop and a start.</summary>
    MayHaveRestarted,

    Stops,

    /// <summary>The core speed was lost on its way down. This step is not part of the run.</summary>
    StoppedInGap,

    /// <summary>A gap is over, and the run ended at some time in it. This step is not part of the run.</summary>
    EndedInGap,
}
