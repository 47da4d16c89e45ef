using Olmos.Core.Numerics;
using Olmos.Core.Tables;

namespace Olmos.Core.Plausibility;

/// <summary>
/// Decides whether one speed or gas temperature is frozen: the others have moved and it has not, or it is known to
/// flicker and has stood for longer than a healthy sensor does.
/// </summary>
internal sealed class FrozenSignal(EngineTables tables, Readings readings, SignalTies ties, Doubts doubts, int signal)
{
    /// <summary>The rate check and the look for a step take this long to decide.</summary>
    public const int LooksToJudgeStep = 6;

    // A recorder may repeat a slow channel's sample, and a thermocouple lags, so a signal is given time to follow.
    private const int LooksForSpeed = 3;
    private const int LooksForGas = 5;

    // A sensor that sticks ahead of the ADC still shows noise, within this of its mean.
    private const double BandPct = 1.5;
    private const double BandK = 12;
    private const int LooksOfMean = 8;

    private const double FlickerShareOfBand = 0.25;
    private const int LooksOfHold = 4;

    /// <summary>Longer than the delay line takes to empty.</summary>
    private const int LooksOfLoss = 32;

    // Five minutes, where the tables say nothing. One has been seen in whole °F; coarser digits stand longer.
    private const int LongestStillGasSteps = 600;
    private const double FineDigitK = 0.56;

    /// <summary>What a signal may drift by in steady flight without any other showing it.</summary>
    private const double DriftError = 0.015;

    private const double LingeringShare = 0.7;

    public readonly int Signal = signal;
    public readonly Stillness Exact = new(tables, readings, ties, signal, isExact: true);
    public readonly Flicker Flicker = new(FlickerShareOfBand * (readings.IsGas[signal] ? BandK : BandPct));

    /// <summary>A verdict stands or is being weighed.</summary>
    public bool IsBusy;

    private readonly Stillness _nearly = new(tables, readings, ties, signal, isExact: false);
    private readonly double _band = readings.IsGas[signal] ? BandK : BandPct;
    private readonly Thaw _thaw = new(tables, readings, doubts, signal);
    private readonly StillSpeed? _onLine =
        ties.IsOnLine[signal] && !readings.IsGas[signal] ? new(readings, ties, signal, tables.Run.CoreSpeed) : null;

    // The stillness on which the verdict rests, and the mover whose fault it may be after all.
    private Stillness? _evidence;
    private int _unprovenMover = -1;
    private int _looksWaited;
    private bool _wasOutside;

    // It has stood for too long in this run, before it was known to be a sensor's.
    private bool _hasStoodBeforeLive;
    private int _looksMissed = LooksOfLoss;

    // By the readings' clock: when it came into its band, and when its last long stay in one began and ended.
    private int _enteredAt;
    private int _stayedFrom;
    private int _stayedUntil;

    /// <summary>It was good until lately, or until the samples ended.</summary>
    public bool WasLastGood => _looksMissed < LooksOfLoss;

    /// <summary>For how long it has stayed in its band, or had until a few seconds ago.</summary>
    public int LooksAtRest =>
        readings.Clock - _stayedUntil <= LooksToJudgeStep
            ? _stayedUntil - _stayedFrom
            : readings.Clock - _enteredAt + 1;

    /// <summary>Says whether the signal has been condemned now for its stillness alone.</summary>
    public bool Look()
    {
        if (!readings.IsGood[Signal])
        {
            _looksMissed += WasLastGood ? 1 : 0;
            return false;
        }

        double value = readings.Values[Signal];
        Stillness exact = Exact,
            nearly = _nearly;
        double change = value - exact.Anchor;
        if (change == 0)
        {
            if (++exact.Looks == LooksOfHold)
            {
                Flicker.Hold(value);
            }

            double error = _onLine != null && _evidence == null ? _onLine.ErrorAfter(exact.Looks, value) : 0;
            if (error > 0)
            {
                Condemn(exact, error);
                IsBusy = true;
            }
        }
        else
        {
            if (exact.Looks >= Thaw.LeastLooksStill || !Flicker.IsLive)
            {
                NoteChange(change);
            }

            exact.Looks = 1;
            exact.Anchor = value;
            exact.AnchorIntakeK = readings.IntakeK;
            exact.IsOpen = false;
        }

        double offset = value - nearly.Anchor;
        if (offset <= _band && -offset <= _band)
        {
            _wasOutside = false;
            nearly.Anchor += ++nearly.Looks <= LooksOfMean ? offset / nearly.Looks : 0;
        }
        else
        {
            LeaveBand(value, offset);
        }

        _looksMissed = 0;
        return (readings.HasMoved || IsBusy || exact.Looks >= Thaw.LeastLooksStill) && Judge(value);
    }

    /// <summary>It stopped with all the others, so their source has hung.</summary>
    public void CondemnAsHung()
    {
        _evidence = Exact;
        IsBusy = true;
        readings.Condemn(Signal, SignalFaults.Frozen);
    }

    public void Forget(int mover)
    {
        if (_evidence == null && mover != Signal)
        {
            Exact.IsOpen = _nearly.IsOpen = false;
        }
    }

    public void EndRun()
    {
        Settle();
        if (_hasStoodBeforeLive && Flicker.IsLive)
        {
            doubts.Note(Signal, SignalFaults.Frozen);
            doubts.Widen(Signal, DriftError, DriftError);
        }

        _hasStoodBeforeLive = false;
    }

    public void Restart()
    {
        Exact.Anchor = _nearly.Anchor = double.MinValue;
        Exact.Looks = _nearly.Looks = _looksWaited = _enteredAt = _stayedFrom = _stayedUntil = 0;
        IsBusy = _thaw.IsPending = _hasStoodBeforeLive = false;
        _evidence = null;
        _unprovenMover = -1;
        _looksMissed = LooksOfLoss;
        Flicker.Restart();
        _onLine?.Restart();
    }

    /// <summary>With only two signals to go by, the one that moved may have been the faulty one.</summary>
    private void Settle()
    {
        if (_unprovenMover >= 0)
        {
            doubts.Note(Signal, SignalFaults.Ambiguous);
            doubts.Note(_unprovenMover, SignalFaults.Ambiguous);
            doubts.HideCycle(_unprovenMover);
            _unprovenMover = -1;
        }
    }

    private void NoteChange(double change)
    {
        Flicker.Note(change, Exact.Looks);

        // A step after a drop-out is no thaw.
        if (Exact.Looks >= Thaw.LeastLooksStill && _evidence == null && _looksMissed < 2)
        {
            _thaw.Begin(
                Exact.Anchor,
                readings.Values[Signal],
                isFine: Flicker.IsLive && Exact.Looks >= 2 * Thaw.LeastLooksStill,
                Flicker.Digit
            );
            IsBusy |= _thaw.IsPending;
        }
    }

    /// <summary>Noise may take one sample a little outside.</summary>
    private void LeaveBand(double value, double offset)
    {
        _wasOutside = !_wasOutside && _nearly.Looks > LooksOfMean / 2 && Portable.Abs(offset) < 2 * _band;
        if (!_wasOutside)
        {
            int now = readings.Clock;
            if (now - _enteredAt > LooksToJudgeStep)
            {
                _stayedFrom = _enteredAt;
                _stayedUntil = now;
                readings.LooksToShowStep = _looksMissed > 0 ? 1 : 2;
            }

            _enteredAt = now;
            _nearly.Looks = 1;
            _nearly.Anchor = value;
            _nearly.AnchorIntakeK = readings.IntakeK;
            _nearly.IsOpen = false;
        }
    }

    private bool Judge(double value)
    {
        if (readings.HasMoved && Exact.Looks > 1)
        {
            Exact.Observe();
        }

        if (readings.HasMoved && _nearly.Looks > 3 && !_wasOutside)
        {
            _nearly.Observe();
        }

        if (_thaw.IsPending)
        {
            _thaw.Look(value);
        }

        Stillness? accuser =
            Exact.IsOpen && Exact.Mover >= 0 ? Exact
            : _nearly.IsOpen && _nearly.Mover >= 0 ? _nearly
            : null;
        bool hasStoodTooLong = false;
        if (_evidence != null)
        {
            Follow(_evidence);
        }
        else if (accuser != null)
        {
            Accuse(accuser);
        }
        else if (_looksWaited > 0)
        {
            _looksWaited = 0;
            readings.Suspect(Signal, SignalFaults.Frozen, false);
        }
        else if (Exact.Looks >= Thaw.LeastLooksStill && HasStoodTooLong(value))
        {
            hasStoodTooLong = Flicker.IsLive;
            _hasStoodBeforeLive = !hasStoodTooLong;
            if (hasStoodTooLong)
            {
                Condemn(Exact, (Exact.IsOpen ? Exact.Error : 0) + DriftError);
            }
        }

        IsBusy = _evidence != null || _looksWaited > 0 || _thaw.IsPending;
        return hasStoodTooLong;
    }

    /// <summary>A governor may hold the speeds at idle to the last digit.</summary>
    private bool HasStoodTooLong(double value)
    {
        RunTable run = tables.Run;
        int longest = tables.Checks.LongestStillSteps[Signal];
        if (longest == 0 && readings.IsGas[Signal])
        {
            double digits = Portable.Max(1, Flicker.Digit / FineDigitK);
            longest = (int)(LongestStillGasSteps * digits * digits);
        }

        return longest > 0
            && Exact.Looks * Readings.StepsPerLook > longest
            && value >= (readings.IsGas[Signal] ? run.RunningGasK : run.StopPct)
            && readings.IsGood[run.CoreSpeed]
            && readings.Values[run.CoreSpeed] >= (readings.IsGas[Signal] ? run.IdlePct : Readings.FlyingPct);
    }

    private void Accuse(Stillness accuser)
    {
        int mover = accuser.Mover;
        int looks = readings.IsGas[Signal] ? LooksForGas : LooksForSpeed;
        readings.Suspect(Signal, SignalFaults.Frozen, true);
        _looksWaited++;
        if ((readings.Verdicts[mover] != 0 && !readings.IsHeard(mover)) || HasThawedIntoLine(mover))
        {
            // The accuser has been found out meanwhile.
            accuser.IsOpen = false;
        }
        else if (_looksWaited > looks && (readings.Suspicions[mover] & (int)SignalFaults.Noisy) == 0)
        {
            bool isStillInLine = tables.Run.MaxGapSteps >= (_looksWaited - 1) * Readings.StepsPerLook;
            Condemn(accuser, isStillInLine ? accuser.EarlyError : accuser.Error);
            _unprovenMover = accuser.IsProven ? -1 : mover;
        }
    }

    /// <summary>The core speed was the frozen one: it has stepped to where this signal says it should be.</summary>
    private bool HasThawedIntoLine(int mover)
    {
        if (mover != tables.Run.CoreSpeed || !ties.IsTied[Signal] || readings.Clock > readings.CoreThawUntil)
        {
            return false;
        }

        double impliedPct = ties.ToCore(Signal, readings.Values[Signal], readings.IntakeK);
        return 2 * Portable.Abs(readings.Values[mover] - impliedPct)
            < Portable.Abs(readings.CoreThawFromPct - impliedPct);
    }

    private void Condemn(Stillness evidence, double pastError)
    {
        _evidence = evidence;
        _looksWaited = 0;
        readings.AcquitTheDoubted();
        readings.Condemn(Signal, SignalFaults.Frozen);

        // At a constant core speed, the others follow the intake temperature by about half.
        pastError += Signal == tables.Run.CoreSpeed ? 0 : 0.5 * evidence.IntakeChangeK / SignalTies.StandardDayK;
        pastError += evidence == Exact ? 0 : DriftError;
        pastError = Portable.Max(pastError, ErrorFromTheOutset(evidence));
        if (pastError > 0)
        {
            // The movement that gave the signal away meets the metal as the wrong reading has left it.
            double error = Portable.Min(pastError, Stillness.GrossError);
            doubts.DoubtPast(Signal, error, error);
            doubts.Widen(Signal, LingeringShare * error, LingeringShare * error);
        }

        int stepsCounted = (evidence.Looks - evidence.AstrayFrom) * Readings.StepsPerLook - tables.Run.MaxGapSteps;
        if (evidence.IsOpen && evidence.AstrayFrom > 0 && stepsCounted > 0)
        {
            // A second swing would have given a tied signal away. A free spool can hide any number.
            doubts.HideCycle(Signal);
            if (Signal != tables.Run.CoreSpeed && !ties.IsTied[Signal])
            {
                doubts.Miss(Signal, stepsCounted);
            }
        }
    }

    /// <summary>A gas temperature lags, so it can freeze on its way to where the speeds already are.</summary>
    private double ErrorFromTheOutset(Stillness evidence)
    {
        const double UsualScatter = 0.03;
        if (!readings.IsGas[Signal] || !evidence.IsOpen || evidence.CoreBeforePct < tables.Run.IdlePct)
        {
            return 0;
        }

        double expectedK = ties.FromCore(Signal, evidence.CoreBeforePct, evidence.AnchorIntakeK);
        return Portable.Abs(evidence.Anchor - expectedK) / Portable.Max(expectedK, evidence.Anchor) - UsualScatter;
    }

    private void Follow(Stillness evidence)
    {
        if (evidence.Looks > 1)
        {
            _unprovenMover = evidence.IsProven ? -1 : _unprovenMover;
            return;
        }

        Settle();
        _evidence = null;
        _nearly.IsOpen = false;
        readings.Acquit(Signal, SignalFaults.Frozen);
    }
}
