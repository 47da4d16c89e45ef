namespace Olmos.Core.Tables;

/// <summary>The ways in which a manual counts. The numbers are stored in table images.</summary>
internal enum BlockKind
{
    /// <summary>Starts, flights and hours, each with a weight.</summary>
    Events = 0,

    /// <summary>Each rise to a high threshold, by how low the signal had been.</summary>
    Thresholds = 1,

    /// <summary>A run's peak, and each dip between two times at power.</summary>
    PeakAndDips = 2,

    /// <summary>Time, at a rate that depends on the signal.</summary>
    WeightedTime = 3,
}
