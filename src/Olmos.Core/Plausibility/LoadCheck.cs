using Olmos.Core.Numerics;
using Olmos.Core.Tables;

namespace Olmos.Core.Plausibility;

/// <summary>
/// Finds a torque or a fuel flow that stays as it is, but for noise, from low power to take-off power. Less would
/// be a climb at constant torque. It has no stand-in, so the counters take the whole run as unseen.
/// </summary>
internal sealed class LoadCheck(EngineTables tables, Readings readings, Doubts doubts)
{
    private const double NoiseShareOfRange = 0.015;

    // Per signal: where it stands, and the core speeds of a running engine since it came there.
    private readonly double[] _anchor = new double[tables.SignalCount];
    private readonly double[] _lowestPct = new double[tables.SignalCount];
    private readonly double[] _highestPct = new double[tables.SignalCount];

    public void Look()
    {
        int core = tables.Run.CoreSpeed;
        double corePct = readings.Values[core];
        bool isRunning = readings.IsWitness[core] && corePct >= tables.Run.IdlePct;
        for (int i = 0; i < _anchor.Length; i++)
        {
            SignalTable signal = tables.Signals[i];
            if (!signal.ShowsLoad || !readings.IsGood[i])
            {
                continue;
            }

            if (Portable.Abs(readings.Values[i] - _anchor[i]) > NoiseShareOfRange * (signal.High - signal.Low))
            {
                readings.Acquit(i, SignalFaults.Frozen);
                _anchor[i] = readings.Values[i];
                _highestPct[i] = 0;
            }

            _lowestPct[i] = _highestPct[i] == 0 ? corePct : Portable.Min(corePct, _lowestPct[i]);
            _highestPct[i] = isRunning ? Portable.Max(corePct, _highestPct[i]) : 0;
            if (_lowestPct[i] < tables.Rules.LandedPct && _highestPct[i] >= tables.Rules.TakeOffPct)
            {
                readings.Condemn(i, SignalFaults.Frozen);
                doubts.Discredit(i, SignalFaults.Frozen);
            }
        }
    }
}
