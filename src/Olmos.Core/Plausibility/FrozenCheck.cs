using Olmos.Core.Numerics;
using Olmos.Core.Tables;

namespace Olmos.Core.Plausibility;

/// <summary>
/// Finds a speed or a gas temperature that stands still while the engine does not. Stillness alone proves nothing,
/// unless the sensor has been seen to flicker and has now stood for longer than a healthy one does.
/// </summary>
internal sealed class FrozenCheck
{
    private readonly Case[] _cases;
    private readonly Readings _readings;

    public FrozenCheck(EngineTables tables, Readings readings, SignalTies ties, Doubts doubts)
    {
        _readings = readings;
        _cases = new Case[readings.PowerSignals.Length];
        for (int k = 0; k < _cases.Length; k++)
        {
            _cases[k] = new Case(tables, readings, ties, doubts, readings.PowerSignals[k]);
        }
    }

    public void Look()
    {
        int sharedLooks = 0;
        foreach (Case each in _cases)
        {
            if (_readings.IsGood[each.Signal])
            {
                int looks = each.Look();
                sharedLooks = looks > sharedLooks ? looks : sharedLooks;
            }
            else
            {
                each.Miss();
            }
        }

        // When every signal stopped with the one that is frozen, it is their source that has hung.
        for (int k = 0; sharedLooks > 0 && k < _cases.Length; k++)
        {
            _cases[k].CondemnIfStillFor(sharedLooks);
        }
    }

    public void EndRun()
    {
        foreach (Case each in _cases)
        {
            each.Settle();
        }
    }

    public void Restart()
    {
        foreach (Case each in _cases)
        {
            each.Restart();
        }
    }

    private sealed class Case(EngineTables tables, Readings readings, SignalTies ties, Doubts doubts, int signal)
    {
        // A recorder may repeat a slow channel's sample, and a thermocouple lags, so a signal is given time to follow.
        private const int LooksForSpeed = 3;
        private const int LooksForGas = 5;

        private const double BandPct = 0.3;
        private const double BandK = 3;
        private const int FlickersOfLiveSensor = 10;

        /// <summary>Five minutes, where the tables say nothing. One minute has been seen.</summary>
        private const int LongestStillGasSteps = 600;

        /// <summary>What a signal may drift by in steady flight without any other showing it.</summary>
        private const double DriftError = 0.015;

        public readonly int Signal = signal;

        private readonly Stillness _exact = new(tables, readings, ties, signal, 0);
        private readonly Stillness _nearly = new(
            tables,
            readings,
            ties,
            signal,
            readings.IsGas[signal] ? BandK : BandPct
        );

        private readonly Thaw _thaw = new(tables, readings, doubts, signal);

        // The stillness on which the verdict rests, and the mover whose fault it may be after all.
        private Stillness? _evidence;
        private int _unprovenMover = -1;
        private int _looksWaited;

        // The error one look and two looks before the signal fell under suspicion.
        private double _earlierError;
        private double _earliestError;
        private double _previous;
        private int _looksMissed;
        private double _last;
        private double _lastChange;
        private int _flickers;

        /// <returns>The looks for which every signal has stood, if this one is condemned for that now; else zero.</returns>
        public int Look()
        {
            double value = readings.Values[Signal];
            int looksStill = _exact.Looks;
            bool isExact = _exact.Look(value);
            if (_thaw.IsPending || (!isExact && looksStill >= Thaw.LeastLooksStill && _evidence == null))
            {
                int longest = tables.Checks.LongestStillSteps[Signal];
                bool wasUnusual =
                    longest > 0
                    && _flickers >= FlickersOfLiveSensor
                    && 2 * looksStill * Readings.StepsPerLook > longest;
                _thaw.Look(value, _previous, wasUnusual);
            }

            _previous = value;
            _looksMissed = 0;
            bool isNearly = _nearly.Look(value);
            if (!isExact && _flickers < FlickersOfLiveSensor)
            {
                NoteChange(value);
            }

            if (_evidence != null)
            {
                Follow(_evidence == _exact ? isExact : isNearly);
                return 0;
            }

            Stillness? accuser =
                _exact.Mover >= 0 ? _exact
                : _nearly.Mover >= 0 ? _nearly
                : null;
            if (accuser != null)
            {
                Accuse(accuser);
                return 0;
            }

            if (_looksWaited > 0)
            {
                _looksWaited = 0;
                readings.Suspect(Signal, SignalFaults.Frozen, false);
            }

            _earliestError = _earlierError;
            _earlierError = _exact.Error > _nearly.Error ? _exact.Error : _nearly.Error;
            if (!isExact || !HasStoodTooLong(value))
            {
                return 0;
            }

            Condemn(_exact, _exact.Error + DriftError);
            return _exact.IsShared ? _exact.Looks : 0;
        }

        /// <summary>A step after a drop-out is no thaw.</summary>
        public void Miss() => _previous = double.IsNaN(readings.Values[Signal]) && ++_looksMissed > 1 ? 0 : _previous;

        public void CondemnIfStillFor(int looks)
        {
            if (_exact.Looks + 2 >= looks && readings.IsGood[Signal])
            {
                _evidence = _exact;
                readings.Condemn(Signal, SignalFaults.Frozen);
                doubts.Miss(Signal, Signal == tables.Run.CoreSpeed ? looks * Readings.StepsPerLook : 0);
            }
        }

        /// <summary>With only two signals to go by, the one that moved may have been the faulty one.</summary>
        public void Settle()
        {
            if (_unprovenMover >= 0)
            {
                doubts.Note(Signal, SignalFaults.Ambiguous);
                doubts.Note(_unprovenMover, SignalFaults.Ambiguous);
                doubts.HideCycle(_unprovenMover);
                _unprovenMover = -1;
            }
        }

        public void Restart()
        {
            _exact.Restart();
            _nearly.Restart();
            _thaw.IsPending = false;
            _evidence = null;
            _unprovenMover = -1;
            _looksWaited = _flickers = 0;
            _earlierError = _earliestError = _last = _lastChange = 0;
        }

        private void NoteChange(double value)
        {
            double change = value - _last;
            double band = readings.IsGas[Signal] ? BandK : BandPct;
            bool isSmall = Portable.Abs(change) <= band && Portable.Abs(_lastChange) <= band;
            _flickers += isSmall && change * _lastChange < 0 ? 1 : 0;
            _last = value;
            _lastChange = change;
        }

        private bool HasStoodTooLong(double value)
        {
            RunTable run = tables.Run;
            int longest = tables.Checks.LongestStillSteps[Signal];
            longest = longest == 0 && readings.IsGas[Signal] ? LongestStillGasSteps : longest;
            return longest > 0
                && _exact.Looks * Readings.StepsPerLook > longest
                && _flickers >= FlickersOfLiveSensor
                && value >= (readings.IsGas[Signal] ? run.RunningGasK : run.StopPct)
                && readings.IsGood[run.CoreSpeed]
                && readings.Values[run.CoreSpeed] >= run.IdlePct;
        }

        private void Accuse(Stillness accuser)
        {
            int looks = readings.IsGas[Signal] ? LooksForGas : LooksForSpeed;
            readings.Suspect(Signal, SignalFaults.Frozen, true);
            if (readings.Verdicts[accuser.Mover] != 0 && !readings.IsHeard(accuser.Mover))
            {
                // The accuser has been found out meanwhile.
                accuser.Mover = -1;
                accuser.Error = accuser.LooksAstray = 0;
                accuser.IsProven = false;
            }
            else if (_looksWaited++ >= looks && (readings.Suspicions[accuser.Mover] & (int)SignalFaults.Noisy) == 0)
            {
                bool isStillInLine = tables.Run.MaxGapSteps >= (_looksWaited - 1) * Readings.StepsPerLook;
                bool isWellInLine = tables.Run.MaxGapSteps >= (_looksWaited + 1) * Readings.StepsPerLook;
                Condemn(
                    accuser,
                    isWellInLine ? _earliestError
                        : isStillInLine ? _earlierError
                        : accuser.Error
                );
                _unprovenMover = accuser.IsProven ? -1 : accuser.Mover;
            }
        }

        private void Condemn(Stillness evidence, double pastError)
        {
            _evidence = evidence;
            _looksWaited = 0;
            readings.Condemn(Signal, SignalFaults.Frozen);

            // A signal that had to give way to this one was right after all.
            foreach (int other in readings.PowerSignals)
            {
                if (readings.Stands(other, SignalFaults.Ambiguous))
                {
                    readings.Acquit(other, SignalFaults.CrossCheck | SignalFaults.Ambiguous);
                }
            }

            // At a constant core speed, the others follow the intake temperature by about half.
            pastError += Signal == tables.Run.CoreSpeed ? 0 : 0.5 * evidence.IntakeChangeK / SignalTies.StandardDayK;
            if (pastError > 0)
            {
                double error = Portable.Min(pastError, Stillness.GrossError);
                doubts.DoubtPast(Signal, error, error);
            }

            int stepsCounted = evidence.LooksAstray * Readings.StepsPerLook - tables.Run.MaxGapSteps;
            if (stepsCounted > 0)
            {
                doubts.Miss(Signal, stepsCounted);
            }
        }

        private void Follow(bool isStill)
        {
            if (isStill)
            {
                _unprovenMover = _evidence!.IsProven ? -1 : _unprovenMover;
                return;
            }

            Settle();
            _evidence = null;
            _earlierError = _earliestError = 0;
            readings.Acquit(Signal, SignalFaults.Frozen);
        }
    }
}
