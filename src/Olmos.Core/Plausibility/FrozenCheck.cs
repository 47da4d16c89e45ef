using Olmos.Core.Tables;

namespace Olmos.Core.Plausibility;

/// <summary>Finds signals that stand still while the engine does not: one by one, or all at once.</summary>
internal sealed class FrozenCheck
{
    public readonly HangCheck Hangs;

    /// <summary>It must look even if nothing has moved.</summary>
    public bool IsBusy;

    private readonly FrozenSignal[] _signals;
    private readonly FrozenIntake _intake;

    public FrozenCheck(EngineTables tables, Readings readings, SignalTies ties, Doubts doubts)
    {
        _signals = new FrozenSignal[readings.PowerSignals.Length];
        for (int k = 0; k < _signals.Length; k++)
        {
            _signals[k] = new FrozenSignal(tables, readings, ties, doubts, readings.PowerSignals[k]);
        }

        Hangs = new HangCheck(tables.Run, readings, doubts, _signals);
        _intake = new FrozenIntake(tables, readings, doubts);
    }

    public void Look()
    {
        int looksTooLong = 0;
        IsBusy = false;
        foreach (FrozenSignal signal in _signals)
        {
            looksTooLong = signal.Look() ? signal.Exact.Looks : looksTooLong;
            IsBusy |= signal.IsBusy;
        }

        Hangs.Look(looksTooLong);
    }

    /// <summary>Call it every 16 seconds.</summary>
    public void LookAtIntake() => _intake.Look(Hangs);

    public void EndRun()
    {
        Hangs.EndRun();
        foreach (FrozenSignal signal in _signals)
        {
            signal.Settle();
        }
    }

    public void Restart()
    {
        Hangs.Restart();
        _intake.Restart();
        foreach (FrozenSignal signal in _signals)
        {
            signal.Restart();
        }
    }
}
