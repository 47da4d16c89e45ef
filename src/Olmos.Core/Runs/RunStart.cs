namespace Olmos.Core.Runs;

/// <summary>Where a run's first temperatures came from. The numbers are stored in run records.</summary>
public enum RunStart
{
    /// <summary>Every temperature was the intake temperature.</summary>
    Cold = 0,

    /// <summary>The last shutdown's temperatures, cooled for the time off.</summary>
    Warm = 1,

    /// <summary>The steady state of the first good sample.</summary>
    Running = 2,
}
