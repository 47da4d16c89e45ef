namespace Olmos.Flights.Replays;

/// <summary>Sees every step that a replay counts.</summary>
internal interface IReplayObserver
{
    /// <param name="run">From 1.</param>
    /// <param name="timeS">The recording's time.</param>
    /// <param name="values">The signals after plausibility, then the gas models.</param>
    /// <param name="faults">The signals' faults, or null in run-down.</param>
    /// <param name="metalK">The temperature of each node.</param>
    /// <param name="stressMpa">The stress at each area.</param>
    void Counted(int run, double timeS, double[] values, int[]? faults, double[] metalK, double[] stressMpa);
}
