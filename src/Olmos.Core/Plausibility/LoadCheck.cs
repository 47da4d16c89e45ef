using Olmos.Core.Tables;

namespace Olmos.Core.Plausibility;

/// <summary>
/// Finds a torque or a fuel flow that reads exactly the same while the core speed moves. It has no stand-in, so the
/// counters take the whole run as unseen.
/// </summary>
internal sealed class LoadCheck(EngineTables tables, Readings readings, Doubts doubts)
{
    private const double MovedPct = 10;

    // Per signal: its reading, and the core speeds of a running engine since it last changed.
    private readonly double[] _reading = new double[tables.SignalCount];
    private readonly double[] _lowestPct = new double[tables.SignalCount];
    private readonly double[] _highestPct = new double[tables.SignalCount];

    public void Look()
    {
        int core = tables.Run.CoreSpeed;
        double corePct = readings.Values[core];
        bool isRunning = readings.IsWitness[core] && corePct >= tables.Run.IdlePct;
        for (int i = 0; i < _reading.Length; i++)
        {
            if (!tables.Signals[i].ShowsLoad || !readings.IsGood[i])
            {
                continue;
            }

            if (readings.Values[i] != _reading[i])
            {
                readings.Acquit(i, SignalFaults.Frozen);
                _highestPct[i] = 0;
            }

            _reading[i] = readings.Values[i];
            _lowestPct[i] = _highestPct[i] == 0 || corePct < _lowestPct[i] ? corePct : _lowestPct[i];
            _highestPct[i] =
                !isRunning ? 0
                : corePct > _highestPct[i] ? corePct
                : _highestPct[i];
            if (_highestPct[i] - _lowestPct[i] >= MovedPct && _highestPct[i] >= tables.Rules.TakeOffPct)
            {
                readings.Condemn(i, SignalFaults.Frozen);
                doubts.DoubtPast(i, 0, 0);
            }
        }
    }
}
