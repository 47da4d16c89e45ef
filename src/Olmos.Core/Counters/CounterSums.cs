using Olmos.Core.Bounds;
using Olmos.Core.Damage;
using Olmos.Core.Numerics;
using Olmos.Core.Plausibility;
using Olmos.Core.Tables;

namespace Olmos.Core.Counters;

/// <summary>What the run under way has added to each counter, and what lost signals may have hidden from it.</summary>
internal sealed class CounterSums
{
    private const double HoursPerStep = EngineTables.StepSeconds / 3600;

    /// <summary>What <see cref="UnseenTime.Flights"/> holds for a beginning or an end that was not seen.</summary>
    private const double FlightsOfOneEnd = 2;

    public readonly RunClock Clock = new();

    /// <summary>How often the engine may have been stopped and started within the run.</summary>
    public int Restarts;

    // Of the counter last asked for.
    public double Seen;
    public double Missed;
    public AreaFaults Faults;

    private readonly EngineTables _tables;
    private readonly SignalChecks _signals;
    private readonly UnseenTime _unseen;
    private readonly UnseenTime _ofSignal;
    private readonly Hidden _hidden = new();
    private readonly Block[] _blocks;

    // Per block: the steps in which its signal was not measured.
    private readonly int[] _lostSteps;
    private double _lastCorePct;
    private bool _hasTakenOff;

    public CounterSums(EngineTables tables, SignalChecks signals, UnseenTime unseen)
    {
        _tables = tables;
        _signals = signals;
        _unseen = unseen;
        _ofSignal = new UnseenTime(tables);
        _blocks = new Block[tables.Rules.Blocks.Length];
        _lostSteps = new int[_blocks.Length];
        for (int i = 0; i < _blocks.Length; i++)
        {
            BlockTable table = tables.Rules.Blocks[i];
            double lowestRunning = table.Signal == tables.Run.CoreSpeed ? tables.Run.IdlePct : double.MinValue;
            _blocks[i] =
                table.Kind == BlockKind.Events ? new Events(table, i, tables, signals, Clock)
                : table.Kind == BlockKind.WeightedTime
                    ? new WeightedTime(table, i, tables.Checks.FullPower[table.Signal])
                : new Excursions(table, i, tables.Signals[table.Signal], lowestRunning);
        }
    }

    public void Observe(ICountObserver observer)
    {
        foreach (Block block in _blocks)
        {
            block.Observer = observer;
        }
    }

    public void Begin()
    {
        Restarts = 0;
        _hasTakenOff = false;
        for (int i = 0; i < _blocks.Length; i++)
        {
            _lostSteps[i] = 0;
            _blocks[i].Begin();
        }
    }

    public void Step(long step)
    {
        double[] values = _signals.Values;
        _lastCorePct = values[_tables.Run.CoreSpeed];
        _hasTakenOff |= _lastCorePct >= _tables.Rules.TakeOffPct;
        for (int i = 0; i < _blocks.Length; i++)
        {
            int signal = _blocks[i].Table.Signal;
            int faults = _signals.Faults[signal];
            _lostSteps[i] += faults == 0 || SignalChecks.AreMeasured(faults) ? 0 : 1;
            if ((faults & (int)SignalFaults.Jump) != 0 && signal != _tables.Run.CoreSpeed)
            {
                // The checks hold a leap of the core speed against the others. Nothing vouches for a free spool's.
                _signals.Doubts.Discredit(signal, SignalFaults.None);
            }

            _blocks[i].Step(step, values[signal], faults);
        }
    }

    /// <summary>
    /// Sets <see cref="Seen"/>, <see cref="Missed"/> and <see cref="Faults"/>, as if the run ended now.
    /// </summary>
    public void Sum(CounterTable counter)
    {
        Seen = Missed = 0;
        Faults = AreaFaults.None;
        for (int i = 0; i < _blocks.Length; i++)
        {
            if (counter.Weights[i] > 0)
            {
                Seen += counter.Weights[i] * _blocks[i].Seen;
                Missed += counter.Weights[i] * MissedBy(i);
                Faults |= _blocks[i].IsAboveTable ? AreaFaults.AboveTable : AreaFaults.None;
            }
        }

        Faults |= Missed > 0 ? AreaFaults.CountRaised : AreaFaults.None;
    }

    /// <summary>Call it once, when the run is booked.</summary>
    public void Explain()
    {
        for (int i = 0; i < _blocks.Length && _blocks[i].Observer != null; i++)
        {
            _blocks[i].Explain();
            _blocks[i].Tell(CountKind.Unseen, -1, 0, MissedBy(i));
        }
    }

    private double MissedBy(int block)
    {
        int signal = _blocks[block].Table.Signal;
        Doubts doubts = _signals.Doubts;
        UnseenTime time = _ofSignal;
        time.CopyFrom(_unseen);
        Clock.HasGap = time.Cycles + time.Flights >= 1 || _unseen.OpenSteps + doubts.HungSteps > 0;

        // A manual's table has steps, so that no error is too small to matter. A doubted signal showed nothing.
        bool isDoubted =
            (doubts.PastSignals & (1 << signal)) != 0
            || (
                _lostSteps[block] == 0
                && (doubts.MayHideCycle[signal] || doubts.Above[signal] + doubts.Below[signal] > 0)
            );
        double lostSteps = isDoubted
            ? Clock.Steps
            : Portable.Max(_lostSteps[block], doubts.UnseenSteps[signal]) + doubts.HungSteps + _unseen.OpenSteps;
        if (lostSteps > 0)
        {
            time.AddGap(Portable.Min(lostSteps, Clock.Steps));
        }

        bool isLeftFlying = Clock.WasLeftRunning && _lastCorePct >= _tables.Rules.LandedPct;
        double ends = (Clock.WasFoundRunning ? FlightsOfOneEnd : 0) + (Clock.WasLeftRunning ? FlightsOfOneEnd : 0);
        Hidden hidden = _hidden;
        hidden.Runs = Portable.Max(Restarts, (int)(time.Flights - ends));
        hidden.Slams = (int)(time.Cycles + time.Slams) + (int)time.Flights + (isLeftFlying ? 1 : 0);
        hidden.Hours = time.Steps * HoursPerStep;
        hidden.FurtherHours = time.BetaSteps * HoursPerStep;
        hidden.EarlierHours = Clock.WasFoundRunning ? _unseen.Steps * HoursPerStep : 0;

        // Nothing else shows that a governed speed is stuck low, but at take-off power it must have come up.
        bool isLeftBehind = _hasTakenOff && _tables.Checks.IsGoverned[signal] && _blocks[block].Seen == 0;
        hidden.HasTakeOff = hidden.Slams > 0 || isLeftBehind;
        return _blocks[block].Missed(hidden);
    }
}
