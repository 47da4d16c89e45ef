namespace Olmos.Core.Runs;

/// <summary>Sees every step that a run counts, from first rotation to the end of its run-down.</summary>
internal interface IStepObserver
{
    /// <summary>
    /// The next state is an initial one. Any since the last run ended were of a rotor that turned and did not start.
    /// </summary>
    void Begins();

    /// <param name="step">
    /// The sample that the state belongs to, counted from the monitor's first. In run-down it moves in strides.
    /// </param>
    /// <param name="values">The signals after plausibility, then the gas models.</param>
    /// <param name="faults">The signals' faults, or null in run-down.</param>
    /// <param name="metalK">The temperature of each node.</param>
    /// <param name="stressMpa">The stress at each area.</param>
    void Counted(long step, double[] values, int[]? faults, double[] metalK, double[] stressMpa);
}
