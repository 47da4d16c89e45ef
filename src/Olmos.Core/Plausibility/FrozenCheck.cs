using Olmos.Core.Tables;

namespace Olmos.Core.Plausibility;

/// <summary>Finds signals that stand still while the engine does not: one by one, or all at once.</summary>
internal sealed class FrozenCheck
{
    /// <summary>Twenty seconds. A shorter hang hides less than the step that ends it adds.</summary>
    private const int LooksOfRest = 10;

    public readonly HangCheck Hangs;

    /// <summary>It must look even if nothing has moved.</summary>
    public bool IsBusy;

    private readonly FrozenSignal[] _signals;
    private readonly FrozenIntake? _intake;
    private readonly JointStep _step;
    private readonly Readings _readings;

    // A signal has left its band after all had stood for so long: the looks until a step would show in the line.
    private int _looksStood;
    private int _looksToExamine;

    public FrozenCheck(EngineTables tables, Readings readings, SignalTies ties, Doubts doubts, DelayLine line)
    {
        _readings = readings;
        _step = new JointStep(tables, readings, line);
        _signals = new FrozenSignal[readings.PowerSignals.Length];
        for (int k = 0; k < _signals.Length; k++)
        {
            _signals[k] = new FrozenSignal(tables, readings, ties, doubts, readings.PowerSignals[k]);
        }

        Hangs = new HangCheck(tables.Run, readings, doubts, _signals, _step);
        _intake = tables.Run.Intake < 0 ? null : new FrozenIntake(tables, readings, doubts);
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
        if (_looksToExamine > 0 || _readings.LooksToShowStep > 0)
        {
            LookForStep();
        }
    }

    /// <summary>Call it every 16 seconds.</summary>
    public void LookSlowly()
    {
        _intake?.Look(Hangs);
        Hangs.SettleStep();
    }

    /// <summary>A signal's movement was a spike, and says nothing against those that stood still.</summary>
    public void Forget(int mover)
    {
        foreach (FrozenSignal signal in _signals)
        {
            signal.Forget(mover);
        }
    }

    public void EndRun()
    {
        Hangs.EndRun();
        foreach (FrozenSignal signal in _signals)
        {
            signal.EndRun();
        }
    }

    public void Restart()
    {
        Hangs.Restart();
        _intake?.Restart();
        _step.Restart();
        _looksToExamine = 0;
        foreach (FrozenSignal signal in _signals)
        {
            signal.Restart();
        }
    }

    private void LookForStep()
    {
        if (_looksToExamine == 0)
        {
            _looksStood = _readings.Clock;
            foreach (FrozenSignal signal in _signals)
            {
                int own = signal.LooksAtRest;
                _looksStood = signal.WasLastGood && own < _looksStood ? own : _looksStood;
            }

            _looksToExamine = _looksStood >= LooksOfRest ? _readings.LooksToShowStep : 0;
        }
        else if (--_looksToExamine == 0)
        {
            Hangs.NoteStep(_looksStood, _step.Find());
        }

        _readings.LooksToShowStep = 0;
        IsBusy |= _looksToExamine > 0;
    }
}
