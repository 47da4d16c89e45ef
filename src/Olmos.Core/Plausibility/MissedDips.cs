using Olmos.Core.Numerics;
using Olmos.Core.Tables;

namespace Olmos.Core.Plausibility;

/// <summary>
/// Finds a core speed that shows no dip or no take-off where the other signals do, or that stays below idle in a lit
/// engine. The other checks let pass what costs little stress, and a manual counts that too.
/// </summary>
internal sealed class MissedDips(EngineTables tables, Readings readings, Doubts doubts)
{
    private const double NoisePct = 1;
    private const double DipK = 40;
    private const double DipPct = 8;

    /// <summary>At a constant idle, the gas of healthy engines has warmed by 70 K.</summary>
    private const double TakeOffK = 100;

    /// <summary>Three quarters of a minute, which is longer than the late peak of a start.</summary>
    private const int LooksOfTakeOff = 22;

    /// <summary>Three minutes, which no start takes.</summary>
    private const int MostLooksBelowIdle = 90;

    private readonly int _core = tables.Run.CoreSpeed;

    // Per signal, since the core came to stand: its highest, and its lowest once that was a dip. Zero for none.
    private readonly double[] _highest = new double[tables.SignalCount];
    private readonly double[] _bottom = new double[tables.SignalCount];

    // By the readings' clock, the last time that: each signal was near its highest; the core changed at all; and it
    // was where the gas allows.
    private readonly int[] _fellAt = new int[tables.SignalCount];
    private int _stoodAt;
    private int _plausibleAt;
    private double _anchorPct;
    private double _coolestK;

    public void Look()
    {
        double corePct = readings.Values[_core];
        bool isHeard = readings.IsWitness[_core];
        bool hasMoved = !isHeard || Portable.Abs(corePct - _anchorPct) > NoisePct;
        _anchorPct = hasMoved ? corePct : _anchorPct;
        _stoodAt = isHeard && corePct == readings.Earlier[_core] ? _stoodAt : readings.Clock;
        LookForDip(isAfresh: hasMoved || corePct < Readings.FlyingPct);
        LookAtLowPower(corePct, hasMoved);
    }

    /// <summary>Against a speed with noise on top, the gas must dip twice as far, or have a spool with it.</summary>
    private void LookForDip(bool isAfresh)
    {
        int gas = -1;
        int spool = -1;
        foreach (int i in readings.PowerSignals)
        {
            bool isGas = readings.IsGas[i];
            if (isAfresh || !readings.IsWitness[i])
            {
                _highest[i] = _bottom[i] = 0;
            }
            else if (i != _core && HasDipped(i, readings.Values[i], isGas ? DipK : DipPct))
            {
                gas = isGas ? i : gas;
                spool = isGas ? spool : i;
            }
        }

        if (gas >= 0 && (spool >= 0 || _stoodAt <= _fellAt[gas] || _highest[gas] - _bottom[gas] >= 2 * DipK))
        {
            // Another spool that moves with the gas may be the core, on the wrong channel.
            doubts.Discredit(_core, SignalFaults.Frozen);
            doubts.Discredit(spool < 0 ? _core : spool, SignalFaults.None);
        }
    }

    private void LookAtLowPower(double corePct, bool hasMoved)
    {
        double hottestK = 0;
        foreach (int i in readings.PowerSignals)
        {
            hottestK =
                readings.IsGas[i] && readings.IsWitness[i] ? Portable.Max(hottestK, readings.Values[i]) : hottestK;
        }

        RunTable run = tables.Run;
        bool isLit = hottestK > run.RunningGasK && readings.IsWitness[_core] && corePct >= run.StopPct;
        _coolestK = hasMoved || _coolestK <= run.RunningGasK ? hottestK : Portable.Min(hottestK, _coolestK);
        bool isBelowIdle = corePct < run.LowestIdlePct;
        bool isTooHot = corePct < Readings.FlyingPct && hottestK - _coolestK >= TakeOffK;
        _plausibleAt = isLit && (isBelowIdle || isTooHot) ? _plausibleAt : readings.Clock;
        if (readings.Clock - _plausibleAt > (isBelowIdle ? MostLooksBelowIdle : LooksOfTakeOff))
        {
            doubts.Discredit(_core, SignalFaults.Frozen);
        }
    }

    private bool HasDipped(int signal, double value, double depth)
    {
        _highest[signal] = Portable.Max(value, _highest[signal]);
        bool isNearHighest = _bottom[signal] == 0 && _highest[signal] - value < depth / 2;
        _fellAt[signal] = isNearHighest ? readings.Clock : _fellAt[signal];
        if (_highest[signal] - value >= depth && (_bottom[signal] == 0 || value < _bottom[signal]))
        {
            _bottom[signal] = value;
        }

        return _bottom[signal] > 0 && value - _bottom[signal] >= depth / 2;
    }
}
