namespace Olmos.Flights.Timing;

/// <summary>A row of a recording on its way from the file to the resampler. Rows are used again.</summary>
internal sealed class LogRow(int columns)
{
    /// <summary>As written, and NaN for none.</summary>
    public readonly double[] Values = new double[columns];

    public int Line;

    /// <summary>What the recorder's clock said, in seconds. NaN if it was blank or cannot be right.</summary>
    public double StampS;

    public bool FollowsHeader;

    /// <summary>How many samples of any one column came before it under the same stamp.</summary>
    public int Layer;

    /// <summary>The time that passed for the engine. It never goes back.</summary>
    public double TimeS;

    /// <summary>It is the next sample, though it comes two ticks after the last.</summary>
    public bool FollowsSkip;

    /// <summary>The time since the row before is unknown.</summary>
    public bool BeginsAnew;
}
