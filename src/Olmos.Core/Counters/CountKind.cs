namespace Olmos.Core.Counters;

/// <summary>What a count arose from. The names are part of the JSON formats.</summary>
internal enum CountKind
{
    Start,
    Flight,
    Peak,
    Dip,

    /// <summary>A rise to the high threshold.</summary>
    Cycle,
    Hours,

    /// <summary>What lost or doubtful signals may have hidden.</summary>
    Unseen,
}
