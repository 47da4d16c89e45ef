using Olmos.Core.Tables;

namespace Olmos.Core.Plausibility;

/// <summary>
/// Finds that every signal has frozen at once, as when a data bus hangs. Nothing moves to give that away, but signals
/// that changed in almost every look have stopped dead. Computed signals do that too, so it takes a sensor that is seen
/// to be live, before the standstill or after it, or else an end to it that no engine has.
/// </summary>
internal sealed class HangCheck(RunTable run, Readings readings, Doubts doubts, FrozenSignal[] signals, JointStep step)
{
    // How long every signal, or only every speed and gas temperature, must stand: 40 seconds and two minutes.
    private const int LooksOfHang = 20;
    private const int LooksOfEngineHang = 60;

    /// <summary>Five minutes.</summary>
    private const int LooksOfFlight = 150;

    private const double TakeOffPct = 85;

    /// <summary>Two hours. The signals may have stood because the engine did.</summary>
    private const int MostLooksBeforeStep = 3600;

    private const int LooksOfLongestDelay = 30;

    private readonly Standstill _all = new(LooksOfHang);
    private readonly Standstill _engine = new(LooksOfEngineHang);
    private bool _isOdd;
    private bool _isHung;
    private bool _hasFlown;
    private double _corePct;

    // Odd standstills of this run, which were hangs if the sensors turn out to be live.
    private int _looksInQuestion;

    // Standstills that ended in a step and have not been charged, what stepped, and when the last hang ended.
    private int _looksBeforeStep;
    private int _stepped;
    private int _endedAt;

    /// <param name="looksTooLong">For how long a signal has stood that has just been condemned for it, or zero.</param>
    public void Look(int looksTooLong)
    {
        if (readings.PowerChanged == 0)
        {
            FollowStandstill(looksTooLong);
            return;
        }

        _hasFlown = _hasFlown || readings.Values[run.CoreSpeed] > TakeOffPct;
        bool wasHealthy = !_isOdd && !_isHung;
        _looksInQuestion += _isOdd && !_isHung ? _engine.Looks : 0;
        _endedAt = _isHung ? readings.Clock : _endedAt;
        _isOdd = _isHung = false;
        _engine.Move(wasHealthy, readings.HasMoved);
        _all.Move(wasHealthy, readings.HasMoved);
    }

    /// <summary>All stood for so many looks, perhaps with noise on top, and then these stepped, if any.</summary>
    public void NoteStep(int looks, int stepped)
    {
        if (stepped != 0 && readings.Clock - _endedAt > FrozenSignal.LooksToJudgeStep)
        {
            _looksInQuestion -= _looksInQuestion < looks ? _looksInQuestion : looks;
            _looksBeforeStep += looks < MostLooksBeforeStep ? looks : MostLooksBeforeStep;
            _stepped |= stepped;
            _endedAt = readings.Clock;
        }
    }

    /// <summary>Charges a step once the run that it may have begun is under way. Call it now and then.</summary>
    public void SettleStep()
    {
        if (_looksBeforeStep > 0 && readings.Clock - _endedAt > LooksOfLongestDelay)
        {
            ChargeStep();
        }
    }

    public void EndRun()
    {
        // Nobody records minutes of exact idle and then stops short of the shutdown.
        bool hasNoEnd = _isOdd && !_isHung && _engine.Looks >= LooksOfEngineHang;
        if (hasNoEnd && (MayBeLive() || _corePct < Readings.FlyingPct))
        {
            _isHung = true;
            Charge(_engine.Looks);
        }

        // Where the standstill was most of the run, there is little to show that the sensors are live.
        bool mayHideFlight = !_hasFlown && _looksInQuestion >= LooksOfFlight && MayBeLive();
        if (_looksInQuestion > 0 && _all.IsLongest(_looksInQuestion) && (mayHideFlight || IsAnyLive()))
        {
            Charge(_looksInQuestion);
        }

        ChargeStep();
        _looksInQuestion = _looksBeforeStep = _stepped = 0;
        _hasFlown = false;
    }

    public void Restart()
    {
        _all.Restart();
        _engine.Restart();
        _looksInQuestion = _looksBeforeStep = _stepped = _endedAt = 0;
        _isHung = _isOdd = _hasFlown = false;
    }

    /// <summary>A core speed alone may stand for ten minutes.</summary>
    public bool IsAnyLive()
    {
        foreach (FrozenSignal signal in signals)
        {
            if (signal.Flicker.IsLive && signal.Signal != run.CoreSpeed && signal.WasLastGood)
            {
                return true;
            }
        }

        return false;
    }

    public bool MayBeLive()
    {
        foreach (FrozenSignal signal in signals)
        {
            if (signal.Flicker.MayBeLive)
            {
                return true;
            }
        }

        return false;
    }

    private void FollowStandstill(int looksTooLong)
    {
        int core = run.CoreSpeed;
        if (_isHung || !readings.IsGood[core] || readings.Values[core] < run.StopPct)
        {
            return;
        }

        _corePct = readings.Values[core];
        _engine.Looks++;
        if (readings.Changed == 0)
        {
            _all.Looks++;
        }
        else
        {
            _all.Move(!_isOdd, isByThrottle: false);
        }

        _isOdd |=
            _engine.Looks >= LooksOfHang
            && (_engine.IsSudden || ((_all.IsOdd || _engine.IsOdd) && AreManyHeard(_all.IsOdd)));
        bool isSuspect = _isOdd || (_all.IsUnheardOf && AreManyHeard(withIntake: true));
        if ((isSuspect && IsAnyLive()) || (looksTooLong > 0 && 2 * _engine.Looks > looksTooLong))
        {
            _isHung = true;
            Charge(_engine.Looks);
            foreach (FrozenSignal signal in signals)
            {
                if (readings.IsGood[signal.Signal])
                {
                    signal.CondemnAsHung();
                }
            }
        }
    }

    /// <summary>Two healthy speeds can stand for minutes at idle, but not with a temperature.</summary>
    private bool AreManyHeard(bool withIntake)
    {
        int heard = withIntake && run.Intake >= 0 && readings.IsGood[run.Intake] ? 1 : 0;
        foreach (int signal in readings.PowerSignals)
        {
            heard +=
                !readings.IsGood[signal] ? 0
                : readings.IsGas[signal] ? 2
                : 1;
        }

        return heard > 2;
    }

    private void ChargeStep()
    {
        // A computed flight may well stop its engine in one step, but leaves the air as it is.
        bool hasAirStepped = (_stepped & run.IntakeBit) != 0;
        if (_looksBeforeStep > 0 && step.IsOutOfCharacter(_stepped) && (hasAirStepped || MayBeLive()))
        {
            Charge(_looksBeforeStep);
            _looksBeforeStep = _stepped = 0;
        }
    }

    private void Charge(int looks)
    {
        doubts.MissAll(looks * Readings.StepsPerLook);
        foreach (FrozenSignal signal in signals)
        {
            doubts.Note(signal.Signal, signal.WasLastGood ? SignalFaults.Frozen : SignalFaults.None);
        }
    }
}
