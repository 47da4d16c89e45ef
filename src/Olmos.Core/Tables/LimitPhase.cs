namespace Olmos.Core.Tables;

/// <summary>When a limit holds. The numbers are stored in table images.</summary>
internal enum LimitPhase
{
    /// <summary>From first rotation until the run is booked.</summary>
    Always = 0,

    /// <summary>From first rotation until the gas has settled at idle.</summary>
    Start = 1,

    /// <summary>After that, at idle or above.</summary>
    Running = 2,

    /// <summary>Running, and known to be in the air.</summary>
    Flight = 3,

    /// <summary>Running, and known to be on the ground.</summary>
    Ground = 4,
}
