namespace Olmos.Core.Runs;

/// <summary>Hears of each run once it is in the accounts.</summary>
public interface IRunSink
{
    /// <summary>The monitor reuses <paramref name="run"/>; keep a <see cref="RunResult.Copy"/> of it.</summary>
    void RunEnded(RunResult run);
}
