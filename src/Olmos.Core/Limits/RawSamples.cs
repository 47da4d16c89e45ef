using Olmos.Core.Tables;

namespace Olmos.Core.Limits;

/// <summary>The samples around the step that the monitor is at, as they were before any check.</summary>
internal sealed class RawSamples
{
    private const int PastSteps = 2 * Exceedance.SnapshotSeconds;

    /// <summary>A peak is sought within two seconds on either side.</summary>
    private const int Around = 4;

    /// <summary>One wrong sample of a recorder at 1 Hz fills two steps.</summary>
    private const int LeastPeakSteps = 3;

    /// <summary>A change by less than this share of the fastest is only unrest.</summary>
    private const double CalmShare = 0.15;

    /// <summary>A peak turns once, and what comes before and after it may turn too.</summary>
    private const int MostTurns = 3;

    private readonly SignalTable[] _signals;
    private readonly double[] _ring;
    private readonly int _rows;
    private readonly int _delay;
    private int _newest;

    public RawSamples(EngineTables tables)
    {
        _signals = tables.Signals;
        _delay = tables.Run.MaxGapSteps;
        _rows = PastSteps + _delay + 1;
        _ring = new double[_rows * _signals.Length];
        Clear();
    }

    public void Clear()
    {
        for (int i = 0; i < _ring.Length; i++)
        {
            _ring[i] = double.NaN;
        }
    }

    public void Push(double[] samples)
    {
        _newest = _newest == 0 ? _rows - 1 : _newest - 1;
        System.Array.Copy(samples, 0, _ring, _newest * samples.Length, samples.Length);
    }

    /// <summary>The sample so many steps after the monitor's, or NaN.</summary>
    public double At(int signal, int later) =>
        later > _delay ? double.NaN : _ring[(_newest + _delay - later) % _rows * _signals.Length + signal];

    /// <summary>
    /// Whether a sample that was rejected as too fast is part of a peak: one that is three steps wide at half its
    /// height. A spike is narrower, and a sensor that fails leaves its range.
    /// </summary>
    public bool IsInPeak(int signal, double sign)
    {
        double top = sign * At(signal, 0);
        double foot = top;
        for (int later = -Around; later <= Around; later++)
        {
            // NaN fails every <, on nanoCLR too.
            foot = InRange(signal, later, sign) is var value && value < foot ? value : foot;
        }

        // One wrong sample of a speed is within its rate, so that a slow recorder's is interpolated to half its height.
        double level = foot + (top - foot) * (_signals[signal].Kind == SignalKind.Speed ? 0.65 : 0.5);
        int steps = 1;
        for (int way = -1; way <= 1; way += 2)
        {
            for (int later = way; later * way <= Around && -InRange(signal, later, sign) <= -level; later += way)
            {
                steps++;
            }
        }

        return steps >= LeastPeakSteps || top - foot <= CalmShare * _signals[signal].MaxChangePerStep;
    }

    /// <summary>Whether the signal goes to and fro around this step, as noise does and a peak does not.</summary>
    public bool IsRestless(int signal)
    {
        double calm = CalmShare * _signals[signal].MaxChangePerStep;
        int turns = 0;
        for (int later = 1 - PastSteps, way = 0; later <= _delay && later <= PastSteps; later++)
        {
            double change = At(signal, later) - At(signal, later - 1);
            int now =
                change < -calm ? -1
                : -change < -calm ? 1
                : way;
            turns += now * way < 0 ? 1 : 0;
            way = now;
        }

        return turns > MostTurns;
    }

    public void Snap(float[] snapshot)
    {
        for (int i = 0; i < snapshot.Length; i++)
        {
            snapshot[i] = (float)At(i % _signals.Length, 2 * (i / _signals.Length) - PastSteps);
        }
    }

    private double InRange(int signal, int later, double sign)
    {
        double value = At(signal, later);
        return value <= _signals[signal].High && -value <= -_signals[signal].Low ? sign * value : double.NaN;
    }
}
