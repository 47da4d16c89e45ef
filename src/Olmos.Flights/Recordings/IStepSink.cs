namespace Olmos.Flights.Recordings;

/// <summary>Receives a recording at the monitor's 2 Hz.</summary>
internal interface IStepSink
{
    /// <summary>
    /// The steps that follow are half a second apart, and the first is at this time of the recording.
    /// </summary>
    void Begin(double timeS);

    /// <summary>A sample for each signal of the tables, NaN where there is none. The array is reused.</summary>
    void Step(double[] samples);

    /// <summary>The recording ends, or goes on after more than a day.</summary>
    void End();
}
