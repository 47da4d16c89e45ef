using Olmos.Core.Numerics;
using Olmos.Core.Tables;

namespace Olmos.Core.Plausibility;

/// <summary>
/// Finds a core speed that shows no dip or no take-off where the other signals do, or that stays below idle in a lit
/// engine. The other checks let pass what costs little stress, and a manual counts that too.
/// </summary>
internal sealed class MissedDips(EngineTables tables, Readings readings, Doubts doubts)
{
    /// <summary>
    /// The gas alone is heard against a speed that stands to the digit, and a spool against noise too.
    /// </summary>
    private const double DipK = 40;

    private const double DipPct = 8;

    /// <summary>At a constant idle, the gas of healthy engines has warmed by 70 K.</summary>
    private const double TakeOffK = 100;
    private const double NoisePct = 1;

    /// <summary>Three minutes, which no start takes.</summary>
    private const int MostLooksBelowIdle = 90;

    private readonly int _core = tables.Run.CoreSpeed;

    // Per signal, since the core came to stand: its highest, and its lowest once that was a dip. Zero for none.
    private readonly double[] _highest = new double[tables.SignalCount];
    private readonly double[] _bottom = new double[tables.SignalCount];

    // By the readings' clock: when each signal was last near its highest, and when the core last changed at all and
    // was last where an engine can stay.
    private readonly int[] _fellAt = new int[tables.SignalCount];
    private int _stoodAt;
    private int _runningAt;
    private double _anchorPct;
    private double _coolestK;

    public void Look()
    {
        double corePct = readings.Values[_core];
        bool isHeard = readings.IsWitness[_core];
        bool hasMoved = !isHeard || corePct < Readings.FlyingPct || Portable.Abs(corePct - _anchorPct) > NoisePct;
        _anchorPct = hasMoved ? corePct : _anchorPct;
        _stoodAt = corePct == readings.Earlier[_core] && isHeard ? _stoodAt : readings.Clock;
        double hottestK = 0;
        int gas = -1;
        int spool = -1;
        foreach (int i in readings.PowerSignals)
        {
            bool isGas = readings.IsGas[i];
            hottestK = isGas && readings.IsWitness[i] ? Portable.Max(hottestK, readings.Values[i]) : hottestK;
            if (hasMoved || !readings.IsWitness[i])
            {
                _highest[i] = _bottom[i] = 0;
            }
            else if (i != _core && HasDipped(i, readings.Values[i], isGas ? DipK : DipPct))
            {
                gas = isGas ? i : gas;
                spool = isGas ? spool : i;
            }
        }

        if (gas >= 0 && (spool >= 0 || _stoodAt <= _fellAt[gas]))
        {
            // Another spool that moves with the gas may be the core, on the wrong channel.
            doubts.Discredit(_core, SignalFaults.Frozen);
            doubts.Discredit(spool < 0 ? _core : spool, SignalFaults.None);
        }

        bool isLit = hottestK > tables.Run.RunningGasK;
        _coolestK =
            _stoodAt == readings.Clock || !isLit || _coolestK == 0
                ? (isLit ? hottestK : 0)
                : Portable.Min(hottestK, _coolestK);
        bool hasMissedTakeOff =
            corePct >= tables.Run.IdlePct && corePct < Readings.FlyingPct && isLit && hottestK - _coolestK >= TakeOffK;
        bool isBelowIdle = isHeard && isLit && corePct >= tables.Run.StopPct && corePct < 0.95 * tables.Run.IdlePct;
        _runningAt = isBelowIdle ? _runningAt : readings.Clock;
        if (hasMissedTakeOff || readings.Clock - _runningAt > MostLooksBelowIdle)
        {
            doubts.Discredit(_core, SignalFaults.Frozen);
        }
    }

    private bool HasDipped(int signal, double value, double depth)
    {
        _highest[signal] = Portable.Max(value, _highest[signal]);
        _fellAt[signal] =
            _bottom[signal] == 0 && _highest[signal] - value < depth / 2 ? readings.Clock : _fellAt[signal];
        if (_highest[signal] - value >= depth && (_bottom[signal] == 0 || value < _bottom[signal]))
        {
            _bottom[signal] = value;
        }

        return _bottom[signal] > 0 && value - _bottom[signal] >= depth / 2;
    }
}
