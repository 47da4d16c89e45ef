using Olmos.Core;
using Olmos.Core.Runs;

namespace Olmos.Flights.Replays;

/// <summary>
/// Passes on the steps of runs. Those from first rotation wait until it is known that the engine starts.
/// </summary>
internal sealed class RunSteps(LifeMonitor monitor, RunSteps.Sink sink) : IStepObserver
{
    private readonly List<Action> _waiting = [];

    public delegate void Sink(long step, double[] values, int[]? faults, double[] metalK, double[] stressMpa);

    public void Begins() => _waiting.Clear();

    public void Counted(long step, double[] values, int[]? faults, double[] metalK, double[] stressMpa)
    {
        if (!monitor.IsRunning)
        {
            Keep(step, [.. values], [.. faults!], [.. metalK], [.. stressMpa]);
            return;
        }

        _waiting.ForEach(pass => pass());
        _waiting.Clear();
        sink(step, values, faults, metalK, stressMpa);
    }

    private void Keep(long step, double[] values, int[] faults, double[] metalK, double[] stressMpa) =>
        _waiting.Add(() => sink(step, values, faults, metalK, stressMpa));
}
