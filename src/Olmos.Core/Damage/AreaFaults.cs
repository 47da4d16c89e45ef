using System;

namespace Olmos.Core.Damage;

/// <summary>Why an area's damage for a run deserves a second look. The numbers are stored in run records.</summary>
[Flags]
public enum AreaFaults
{
    /// <summary>Nothing to report.</summary>
    None = 0,

    /// <summary>The rainflow residue was full, so the damage is an upper bound.</summary>
    ResidueFull = 1,

    /// <summary>A cycle was hotter than the material's hottest curve, which was used for it.</summary>
    AboveCurves = 2,

    /// <summary>A cycle reached the strength or the toughness, and booked the area's whole life.</summary>
    Overload = 4,

    /// <summary>The consumed life lay past the last row of the crack table, which was used.</summary>
    PastCrackTable = 8,

    /// <summary>The unit's tables no longer hold this area, so it booked its β estimate.</summary>
    NotInTables = 16,

    /// <summary>What a counter needs was lost or in doubt for a time, so it booked what that may have hidden.</summary>
    CountRaised = 32,

    /// <summary>A counter's signal went above the last row of its table, which was used.</summary>
    AboveTable = 64,
}
