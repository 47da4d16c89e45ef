using Olmos.Core.Tables;

namespace Olmos.Core.Plausibility;

/// <summary>
/// Finds speeds and gas temperatures that stand still while the engine does not: one by one, or all at once when a data
/// bus hangs. Then nothing moves to give them away, but live sensors that changed in almost every look have stopped
/// dead.
/// </summary>
internal sealed class FrozenCheck
{
    // How long every signal, or only every speed and gas temperature, must stand: 40 seconds and two minutes.
    private const int LooksOfHang = 20;
    private const int LooksOfEngineHang = 60;

    /// <summary>And this many times as long as they have ever stood together before.</summary>
    private const int OverLongest = 4;

    /// <summary>Before that, they changed in this share of about the last 16 looks.</summary>
    private const double Lively = 0.7;

    /// <summary>It must look even if nothing has moved.</summary>
    public bool IsBusy;

    private readonly FrozenSignal[] _signals;
    private readonly Readings _readings;
    private readonly Doubts _doubts;
    private readonly RunTable _run;
    private double _liveliness;
    private double _livelinessBefore;
    private int _looksStill;
    private int _looksAllStill;
    private int _longestLooks;
    private bool _isHung;

    public FrozenCheck(EngineTables tables, Readings readings, SignalTies ties, Doubts doubts)
    {
        _readings = readings;
        _doubts = doubts;
        _run = tables.Run;
        _signals = new FrozenSignal[readings.PowerSignals.Length];
        for (int k = 0; k < _signals.Length; k++)
        {
            _signals[k] = new FrozenSignal(tables, readings, ties, doubts, readings.PowerSignals[k]);
        }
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

        if (_readings.PowerChanged == 0)
        {
            LookForHang(looksTooLong);
        }
        else if (_looksStill > 0)
        {
            _longestLooks = _looksStill > _longestLooks && !_isHung ? _looksStill : _longestLooks;
            _looksStill = _looksAllStill = 0;
            _isHung = false;
        }

        _liveliness += ((_readings.PowerChanged > 0 ? 1 : 0) - _liveliness) / 16;
    }

    public void EndRun()
    {
        foreach (FrozenSignal signal in _signals)
        {
            signal.Settle();
        }
    }

    public void Restart()
    {
        _liveliness = _looksStill = _looksAllStill = _longestLooks = 0;
        _isHung = false;
        foreach (FrozenSignal signal in _signals)
        {
            signal.Restart();
        }
    }

    /// <param name="looksTooLong">For how long a signal has stood that has just been condemned for it, or zero.</param>
    private void LookForHang(int looksTooLong)
    {
        int core = _run.CoreSpeed;
        if (_isHung || !_readings.IsGood[core] || _readings.Values[core] < _run.StopPct)
        {
            return;
        }

        _livelinessBefore = _looksStill++ == 0 ? _liveliness : _livelinessBefore;
        _looksAllStill = _readings.Changed == 0 ? _looksAllStill + 1 : 0;
        bool isLong = _looksStill >= LooksOfEngineHang || _looksAllStill >= LooksOfHang;
        bool isSudden = isLong && _livelinessBefore >= Lively && _looksStill >= OverLongest * _longestLooks;
        _isHung = (isSudden && IsAnyLive()) || (looksTooLong > 0 && 2 * _looksStill > looksTooLong);
        if (_isHung)
        {
            _doubts.Miss(core, _looksStill * Readings.StepsPerLook);
            foreach (FrozenSignal signal in _signals)
            {
                if (_readings.IsGood[signal.Signal])
                {
                    signal.CondemnAsHung();
                }
            }
        }
    }

    /// <summary>A core speed alone may stand for ten minutes.</summary>
    private bool IsAnyLive()
    {
        foreach (FrozenSignal signal in _signals)
        {
            if (signal.IsLive && signal.Signal != _run.CoreSpeed && _readings.IsGood[signal.Signal])
            {
                return true;
            }
        }

        return false;
    }
}
