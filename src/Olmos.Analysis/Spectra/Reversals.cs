using Olmos.Core.Rainflow;

namespace Olmos.Analysis.Spectra;

/// <summary>The troughs and peaks of a history that repeats, and the ways of pairing them into cycles.</summary>
internal sealed class Reversals
{
    // Trough, peak, trough, peak.
    private readonly List<double> _points = [];

    public Reversals(IEnumerable<double> history)
    {
        foreach (double value in history)
        {
            if (_points is [.., var before, var last] && IsOnTheWay(before, last, value))
            {
                _points[^1] = value;
            }
            else if (_points.Count == 0 || value != _points[^1])
            {
                _points.Add(value);
            }
        }

        JoinEnds();
    }

    public int PeakCount => _points.Count / 2;

    /// <summary>Each peak with the trough before it: what the handbook calls stress events.</summary>
    public IEnumerable<LoadCycle> Rises() =>
        Enumerable.Range(0, PeakCount).Select(i => new LoadCycle(_points[2 * i], _points[2 * i + 1]));

    /// <summary>The half-cycle method: every rise and every fall is half a cycle of its own range.</summary>
    public LoadCycle[] HalfCycles()
    {
        var halves = new LoadCycle[2 * PeakCount];
        for (int i = 0; i < halves.Length; i += 2)
        {
            (double trough, double peak, double next) = (_points[i], _points[i + 1], _points[(i + 2) % _points.Count]);
            halves[i] = new LoadCycle(trough, peak, 0.5);
            halves[i + 1] = new LoadCycle(next, peak, 0.5, TroughMpa: peak);
        }

        return halves;
    }

    /// <summary>
    /// Whole cycles by the monitor's counter, in the order of their peaks, so that an overload acts when it happens.
    /// </summary>
    public LoadCycle[] Rainflow()
    {
        var sink = new ByPeak(_points);
        var counter = new RainflowCounter(0, new Residue(Residue.Unbounded, tracksHighest: false, sink));
        for (int i = 0; i < _points.Count; i++)
        {
            // The counter hands back the temperature at a cycle's peak. Here that carries the peak's place.
            counter.Add(_points[i], i);
        }

        counter.FinishClosed();
        return sink.Cycles;
    }

    private static bool IsOnTheWay(double before, double value, double after) =>
        before < value ? value <= after : before == value || value >= after;

    private void JoinEnds()
    {
        if (_points.Count > 2 && IsOnTheWay(_points[^2], _points[^1], _points[0]))
        {
            _points.RemoveAt(_points.Count - 1);
        }

        if (_points.Count > 2 && IsOnTheWay(_points[^1], _points[0], _points[1]))
        {
            _points.RemoveAt(0);
        }

        if (_points.Count > 1 && _points[0] > _points[1])
        {
            _points.Insert(0, _points[^1]);
            _points.RemoveAt(_points.Count - 1);
        }
    }

    private sealed class ByPeak(List<double> points) : ICycleSink
    {
        public LoadCycle[] Cycles { get; } = new LoadCycle[points.Count / 2];

        public void Add(double min, double max, double temperatureK, double count) =>
            Cycles[(int)temperatureK / 2] = new LoadCycle(min, max, count, points[(int)temperatureK - 1]);
    }
}
