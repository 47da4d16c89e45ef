using Olmos.Core.Numerics;
using Olmos.Core.Tables;

namespace Olmos.Core.Plausibility;

/// <summary>
/// Finds a signal that leaps to another level while the others stay, as when a pickup dies or loses every second tooth.
/// It is believed again once it stands to the others as it did before.
/// </summary>
internal sealed class JumpCheck(
    EngineTables tables,
    Readings readings,
    SignalTies ties,
    Doubts doubts,
    DelayLine line,
    HangCheck hangs
)
{
    /// <summary>A leap is at least this share of the signal's value, and this many of its units.</summary>
    private const double LeapShare = 0.2;

    private const double LeapUnits = 10;

    /// <summary>The rate check may take this long to believe a new level.</summary>
    private const int MostLooksWithoutSample = 3;

    private const int LooksToFollow = 2;
    private const int LooksToRecover = 10;

    /// <summary>It must look even if nothing has moved.</summary>
    public bool IsBusy;

    private readonly int _core = tables.Run.CoreSpeed;

    // The readings before a leap, zero where there was none to believe.
    private readonly double[] _before = new double[tables.SignalCount];
    private readonly double[] _lastChange = new double[tables.SignalCount];
    private int _looksWaited;
    private int _leaper = -1;
    private double _leaptTo;
    private double _leap;
    private bool _wasTooFast;

    // Per condemned signal, in percent of core speed: its leap, and how far it was from its witness before.
    private readonly double[] _leapPct = new double[tables.SignalCount];
    private readonly double[] _offsetPct = new double[tables.SignalCount];
    private readonly int[] _witness = new int[tables.SignalCount];
    private readonly int[] _looksRecovered = new int[tables.SignalCount];

    public void Look()
    {
        bool isWaiting = false;
        IsBusy = readings.HasMoved;
        foreach (int signal in readings.PowerSignals)
        {
            double before = _before[signal];
            if (!readings.IsWitness[signal])
            {
                isWaiting |= before > 0 && readings.Verdicts[signal] == 0;
                IsBusy |= isWaiting || readings.Verdicts[signal] != 0;
                LookForRecovery(signal);
            }
            else if (before > 0 && _leaper < 0)
            {
                double change = readings.Values[signal] - before;
                if (change > LeapUnits || change < -LeapUnits)
                {
                    Consider(signal, Portable.Abs(change));
                }
            }
        }

        if (_leaper >= 0 ? Follow(_leaper) : !isWaiting || ++_looksWaited > MostLooksWithoutSample)
        {
            _looksWaited = 0;
            foreach (int signal in readings.PowerSignals)
            {
                double now = readings.IsWitness[signal] ? readings.Values[signal] : 0;
                _lastChange[signal] = now > _before[signal] ? now - _before[signal] : _before[signal] - now;
                _before[signal] = now;
                line.Channels[signal].HasJumped = false;
            }
        }

        IsBusy |= _leaper >= 0;
    }

    public void Restart()
    {
        System.Array.Clear(_before, 0, _before.Length);
        if (_leaper >= 0)
        {
            readings.Suspect(_leaper, SignalFaults.Jump, false);
        }

        _leaper = -1;
    }

    private void Consider(int signal, double change)
    {
        bool isLeap = change >= LeapShare * Portable.Max(_before[signal], readings.Values[signal]);
        bool isFromRest = line.Channels[signal].HasJumped || (_looksWaited == 0 && _lastChange[signal] < change / 4);
        if (isLeap && isFromRest && _before[_core] >= tables.Run.IdlePct && (signal == _core || ties.IsTied[signal]))
        {
            _leaper = signal;
            _leaptTo = readings.Values[signal];
            _leap = change;
            _wasTooFast = line.Channels[signal].HasJumped;
            _looksWaited = _wasTooFast ? LooksToFollow - 1 : 0;
            readings.Suspect(signal, SignalFaults.Jump, true);
        }
    }

    /// <summary>Gives the others time to follow the leap. True once that is decided.</summary>
    private bool Follow(int signal)
    {
        double leapPct = readings.IsWitness[signal] ? Portable.Abs(MovedPct(signal)) : 0;
        int witness = -1;
        double followedPct = 0;
        foreach (int other in readings.PowerSignals)
        {
            if (other != signal && readings.IsWitness[other] && _before[other] > 0 && Counts(other))
            {
                witness = witness < 0 || readings.IsGas[witness] ? other : witness;
                followedPct = Portable.Max(followedPct, Portable.Abs(MovedPct(other)));
            }
        }

        // No throttle is too fast for the rate check. A slower leap must be a clean step, with the others calmer still.
        bool isStep = _wasTooFast || Portable.Abs(readings.Values[signal] - _leaptTo) < _leap / 4;
        bool isAlone = isStep && witness >= 0 && leapPct > LeapUnits && followedPct < leapPct / (_wasTooFast ? 2 : 6);
        if (isAlone && _looksWaited++ < LooksToFollow)
        {
            return false;
        }

        _leaper = -1;
        readings.Suspect(signal, SignalFaults.Jump, false);
        if (isAlone && IsReturn(signal, witness))
        {
            doubts.Note(signal, SignalFaults.Jump);
            doubts.HideCycle(signal);
        }
        else if (isAlone)
        {
            readings.Condemn(signal, SignalFaults.Jump);
            IsBusy = true;
            _leapPct[signal] = leapPct;
            _offsetPct[signal] = Implied(signal, _before[signal]) - Implied(witness, _before[witness]);
            _witness[signal] = witness;
            _looksRecovered[signal] = 0;
        }
        else if (_wasTooFast && witness >= 0 && leapPct > LeapUnits && hangs.MayBeLive())
        {
            // The recorder had paused, or the moving throttle hides a fault.
            doubts.HideCycle(signal);
        }

        return true;
    }

    /// <summary>A gas temperature that leaps up, and nearer to what the speeds imply, has ended a fault.</summary>
    private bool IsReturn(int signal, int witness) =>
        readings.IsGas[signal]
        && Implied(signal, _before[signal]) + MovedPct(signal) / 2 < Implied(witness, readings.Values[witness])
        && MovedPct(signal) > 0;

    private void LookForRecovery(int signal)
    {
        int witness = _witness[signal];
        if (!readings.Stands(signal, SignalFaults.Jump) || !readings.IsGood[signal] || !readings.IsWitness[witness])
        {
            return;
        }

        double witnessPct = Implied(witness, readings.Values[witness]);
        double offsetPct = Implied(signal, readings.Values[signal]) - witnessPct;
        bool isBack = Portable.Abs(offsetPct - _offsetPct[signal]) < _leapPct[signal] / 4;
        _looksRecovered[signal] = isBack && witnessPct >= tables.Run.IdlePct ? _looksRecovered[signal] + 1 : 0;
        if (_looksRecovered[signal] == LooksToRecover)
        {
            readings.Acquit(signal, SignalFaults.Jump);
        }
    }

    private bool Counts(int signal) => signal == _core || ties.IsTied[signal];

    private double MovedPct(int signal) => Implied(signal, readings.Values[signal]) - Implied(signal, _before[signal]);

    private double Implied(int signal, double value) => ties.OnCoreScale(signal, value, readings.IntakeK);
}
