namespace Olmos.Firmware.Monitoring;

/// <summary>How the loop has fared since power-up.</summary>
internal sealed class StepStatistics
{
    /// <summary>Turns of the loop whose work went past the next deadline.</summary>
    public int Overruns;

    /// <summary>Deadlines for which no samples were taken.</summary>
    public int MissedSteps;

    /// <summary>
    /// Those of them that fell into a run. A table upload may cost steps at rest, which harms nothing.
    /// </summary>
    public int MissedStepsInRuns;

    public int Exceptions;

    /// <summary>Write requests with a wrong signature.</summary>
    public int RejectedSignatures;

    // The monitor's step, plausibility to damage, while the engine runs. Times are in 100 ns.
    public int TimedSteps;
    public long StepTicks;
    public long WorstStepTicks;

    /// <summary>The longest turn of the loop, with its sampling and its flash writes.</summary>
    public long WorstTurnTicks;

    public void AddStep(long ticks)
    {
        TimedSteps++;
        StepTicks += ticks;
        WorstStepTicks = ticks > WorstStepTicks ? ticks : WorstStepTicks;
    }
}
