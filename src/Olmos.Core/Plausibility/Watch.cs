using Olmos.Core.Tables;

namespace Olmos.Core.Plausibility;

/// <summary>
/// The checks that compare signals with each other. They take turns, so that no step bears them all. Those that name a
/// fault by its own signature go first: a signal that they suspect is not held against a healthy one.
/// </summary>
internal sealed class Watch
{
    public readonly Readings Readings;
    public readonly SwapCheck Swaps;
    public readonly LineCheck? Line;

    private readonly DelayLine _line;
    private readonly RunTable _run;
    private readonly NoiseCheck _noise;
    private readonly SpikeCheck _spikes;
    private readonly PeakCheck _peaks;
    private readonly JumpCheck _jumps;
    private readonly DeadSpeedCheck _deadSpeeds;
    private readonly FrozenCheck _frozen;
    private readonly CrossChecks _crossChecks;
    private readonly LoadCheck? _loads;
    private readonly MissedDips? _dips;
    private readonly SubstituteErrors _substitutes;
    private int _turn;
    private bool _isRoutine;
    private bool _isCrossCheckDue;
    private bool _isBusy = true;

    public Watch(EngineTables tables, DelayLine line, SignalTies ties, Doubts doubts, SubstituteErrors substitutes)
    {
        _line = line;
        _run = tables.Run;
        _substitutes = substitutes;
        Readings = new Readings(tables);
        Swaps = new SwapCheck(tables, Readings, ties, doubts, line);
        _noise = new NoiseCheck(tables, Readings, ties, doubts, line);
        _deadSpeeds = new DeadSpeedCheck(tables, Readings, ties, doubts);
        _frozen = new FrozenCheck(tables, Readings, ties, doubts, line);
        _spikes = new SpikeCheck(tables, Readings, ties, line, _frozen);
        _peaks = new PeakCheck(tables, Readings, ties, line, _frozen);
        _jumps = new JumpCheck(tables, Readings, ties, doubts, line, _frozen.Hangs);
        _crossChecks = new CrossChecks(tables, Readings, ties, doubts);
        foreach (SignalTable signal in tables.Signals)
        {
            _loads ??= signal.ShowsLoad ? new LoadCheck(tables, Readings, doubts) : null;
        }

        _dips = tables.Rules.Blocks.Length > 0 ? new MissedDips(tables, Readings, doubts) : null;
        Line = tables.Checks.Line == null ? null : new LineCheck(tables, Readings, doubts);
    }

    /// <summary>Takes the next turn, and says in how many steps the one after it is due.</summary>
    /// <param name="samples">What has just entered the delay line.</param>
    /// <param name="values">The signals that the monitor is working with.</param>
    public int Turn(double[] samples, double[] values)
    {
        Readings readings = Readings;
        if (_turn == 0)
        {
            if (_line.Edges != 0 || _peaks.IsBusy)
            {
                _peaks.Look();
            }

            if (_line.Edges != 0)
            {
                _spikes.Look();
            }

            // The intake moves what is expected too, but slowly, so all is done now and then even if nothing moves.
            _isRoutine = (++readings.Clock & 7) == 0;
            if (readings.IsQuiet(_line) && !(_isRoutine || _isBusy || _line.IsRough || readings.IsAnyOverruled))
            {
                return Readings.StepsPerLook;
            }

            readings.Take(_line, _run.Intake, _run.IntakeK(values));
            _loads?.Look();
            _dips?.Look();
            if (!Swaps.IsSettled)
            {
                Swaps.Look(samples);
            }

            if (readings.HasMoved)
            {
                Swaps.LookForCrossing(samples);
            }

            if (_line.IsRough)
            {
                _noise.Look();
            }

            if (readings.HasMoved || _isRoutine || _isBusy || readings.IsAnyOverruled)
            {
                _turn = 1;
                return 1;
            }

            _frozen.Look();
            _isBusy = _frozen.IsBusy;
            return Readings.StepsPerLook;
        }

        LookFurther(readings, _turn);
        _turn = (_turn + 1) % Readings.StepsPerLook;
        return 1;
    }

    /// <summary>Settles what had to wait for the end of the run. The next run is judged afresh.</summary>
    public void EndRun()
    {
        _isBusy = true;
        Swaps.EndRun();
        _frozen.EndRun();
        Line?.EndRun();
        _substitutes.EndRun();
        _crossChecks.Restart();
        _jumps.Restart();
        _deadSpeeds.EndRun();
        foreach (int signal in Readings.PowerSignals)
        {
            Readings.Acquit(signal, SignalFaults.CrossCheck | SignalFaults.Ambiguous | SignalFaults.Jump);
        }
    }

    /// <summary>The next samples come from an unknown time later, and perhaps from other wiring.</summary>
    public void Restart()
    {
        _turn = 0;
        _isBusy = true;
        _isCrossCheckDue = false;
        Readings.Clear();
        Swaps.Restart();
        _jumps.Restart();
        _deadSpeeds.Restart();
        _frozen.Restart();
        _crossChecks.Restart();
        Line?.Restart();
        _substitutes.Restart();
    }

    private void LookFurther(Readings readings, int turn)
    {
        if (turn == 1)
        {
            if (readings.HasMoved || _jumps.IsBusy)
            {
                _jumps.Look();
            }

            if (readings.HasMoved || _deadSpeeds.IsBusy)
            {
                _deadSpeeds.Look();
            }

            if (_isRoutine)
            {
                _frozen.LookSlowly();
            }
        }
        else if (turn == 2)
        {
            _frozen.Look();
        }
        else
        {
            // These checks are wide, and a sudden fault is the jump check's, so every second look will do.
            _isCrossCheckDue |= readings.HasMoved;
            if (_isRoutine || _crossChecks.IsBusy || (_isCrossCheckDue && (readings.Clock & 1) == 0))
            {
                _isCrossCheckDue = false;
                _crossChecks.Look();
            }

            Line?.Look();
            if (_isRoutine)
            {
                _substitutes.Look(readings);
            }

            _isBusy =
                Line != null
                || !Swaps.IsSettled
                || _frozen.IsBusy
                || _jumps.IsBusy
                || _deadSpeeds.IsBusy
                || _crossChecks.IsBusy;
        }
    }
}
