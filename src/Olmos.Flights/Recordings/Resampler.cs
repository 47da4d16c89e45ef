using Olmos.Core.Tables;

namespace Olmos.Flights.Recordings;

/// <summary>
/// Brings columns of any rates onto the 2 Hz grid, holding only a few seconds in memory. It interpolates between a
/// column's regular samples and nowhere else: a drop-out, and the edges of a spike, go to the monitor as missing.
/// A peak between two steps that a limit must see takes the place of the nearer one.
/// </summary>
internal sealed class Resampler
{
    /// <summary>
    /// A longer silence is not stepped through: a run under way is closed, and the engine is cold after it.
    /// </summary>
    private const long LongestGapSteps = 172_800;

    /// <summary>In steps. Times closer than this are the same.</summary>
    private const double Tolerance = 2e-5;

    private readonly IStepSink _sink;
    private readonly Track[] _tracks;
    private readonly double[][] _ring;
    private readonly double _lag;
    private readonly int _maxGapSteps;
    private double _startS = double.NaN;
    private double _latest;
    private long _next;

    /// <param name="tables">The signals, and the longest drop-out that is bridged.</param>
    /// <param name="columns">Those that were recorded.</param>
    /// <param name="periodsS">The usual time between each column's samples.</param>
    /// <param name="sink">Takes the steps.</param>
    public Resampler(EngineTables tables, SignalColumn[] columns, double[] periodsS, IStepSink sink)
    {
        _sink = sink;
        _maxGapSteps = tables.Run.MaxGapSteps;
        _tracks =
        [
            .. columns.Select(
                (column, i) =>
                    new Track(column, periodsS[i] / EngineTables.StepSeconds, PeakKeeper.For(tables, column.Index))
            ),
        ];
        _lag = _tracks.Max(track => Math.Max(track.LateBridge, track.OneSkipped(_maxGapSteps))) + 1;
        _ring = new double[System.Numerics.BitOperations.RoundUpToPowerOf2((uint)_lag + 4)][];
        for (int i = 0; i < _ring.Length; i++)
        {
            _ring[i] = [.. Enumerable.Repeat(double.NaN, tables.SignalCount)];
        }
    }

    /// <summary>Sets the grid's origin. Call it with the first row's time.</summary>
    public void Begin(double timeS)
    {
        _startS = timeS;
        _sink.Begin(timeS);
    }

    /// <summary>Moves on to a row that has at least one sample.</summary>
    public void MoveTo(double timeS)
    {
        double position = (timeS - _startS) / EngineTables.StepSeconds;
        double nearest = Math.Round(position);
        _latest = Math.Abs(position - nearest) < Tolerance ? nearest : position;
        if (_latest - _lag - _next > LongestGapSteps)
        {
            EmitUpTo(_next + LongestGapSteps);
            _sink.End();
            _next = (long)(_latest - _lag);
            _sink.Begin(_startS + _next * EngineTables.StepSeconds);
        }

        EmitUpTo(_latest - _lag);
    }

    /// <summary>Takes a column's sample in the current row. Of those at one time, the first counts.</summary>
    /// <param name="column">Its place among those that were recorded.</param>
    /// <param name="value">In the model's unit.</param>
    /// <param name="isLate">No sample was lost before it, if it comes within two intervals.</param>
    public void Add(int column, double value, bool isLate)
    {
        Track track = _tracks[column];
        double now = _latest;
        double span = now - track.Position;
        if (span <= 0)
        {
            return;
        }

        if (span == 1 && now == (long)now)
        {
            // A recorder at the monitor's own rate leaves nothing to interpolate.
            Slot((long)now)[track.Signal] = value;
            Move(track, now, value);
            return;
        }

        bool isFirst = double.IsNegativeInfinity(track.Position);

        // A slow recorder that skips one sample loses only that sample's time. One step is left out to flag it.
        double bridge = isLate ? track.LateBridge : track.Bridge;
        bool isOneSkipped = span > bridge && span <= track.OneSkipped(_maxGapSteps);
        long flagged = isOneSkipped ? (long)(now - span / 2) : -1;
        bool isSmooth =
            (span <= bridge || isOneSkipped)
            && Math.Abs(value - track.Value) <= track.MaxChange * span
            && track.IsInRange(value)
            && track.IsInRange(track.Value);

        // A slow column's first sample also covers the moments since the others began.
        double reach = isFirst ? Math.Max(0.5, Math.Min(track.Bridge, now - Earliest())) : 0.5;
        for (
            long step = Math.Max(_next, (long)Math.Floor(Math.Max(track.Position, now - _lag)) + 1);
            step <= now;
            step++
        )
        {
            double ahead = now - step;
            double behind = step - track.Position;
            Slot(step)[track.Signal] =
                step == flagged ? double.NaN
                : isSmooth ? value - (value - track.Value) * (ahead / span)
                : ahead <= reach && ahead <= behind ? value
                : behind < 0.5 ? track.Value
                : double.NaN;
        }

        track.First = isFirst ? now : track.First;
        Move(track, now, value);
    }

    /// <summary>
    /// Ends the recording at the last row that was moved to. A slow column's last sample holds until its next was due.
    /// </summary>
    public void End()
    {
        foreach (Track track in _tracks.Where(track => _latest - track.Position <= track.Bridge))
        {
            for (long step = Math.Max(_next, (long)track.Position + 1); step <= _latest; step++)
            {
                Slot(step)[track.Signal] = track.Value;
            }
        }

        EmitUpTo(_latest);
        _sink.End();
    }

    private void Move(Track track, double now, double value)
    {
        track.Move(now, value);
        foreach (PeakKeeper keeper in track.Peaks)
        {
            keeper.Add(now, value);
            if (keeper.Found?.Step is { } step && step <= now)
            {
                double kept = keeper.Take(Slot(step)[track.Signal]);
                if (step >= _next)
                {
                    Slot(step)[track.Signal] = kept;
                }
            }
        }
    }

    private double Earliest() => _tracks.Min(track => track.First);

    private double[] Slot(long step) => _ring[step & (_ring.Length - 1)];

    private void EmitUpTo(double position)
    {
        for (; _next <= position; _next++)
        {
            double[] samples = Slot(_next);
            _sink.Step(samples);
            samples.AsSpan().Fill(double.NaN);
        }
    }

    /// <summary>A column's last sample. Positions and the longest interval that is bridged are in steps.</summary>
    private sealed class Track(SignalColumn column, double period, PeakKeeper[] peaks)
    {
        private const double BridgedIntervals = 1.75;
        private const double SlowIntervalSteps = 5;

        public readonly int Signal = column.Index;
        public readonly double MaxChange = column.Signal.MaxChangePerStep;
        public readonly PeakKeeper[] Peaks = peaks;
        public double Bridge = BridgeFor(period);
        public double First = double.PositiveInfinity;
        public double Position = double.NegativeInfinity;
        public double Value;

        private readonly double[] _intervals = [.. Enumerable.Repeat(period, 7)];
        private int _oldest;

        public double LateBridge => 2.05 * Bridge / BridgedIntervals;

        /// <summary>
        /// The longest interval that is one sample skipped; zero if the monitor should see that whole.
        /// </summary>
        public double OneSkipped(int maxGapSteps)
        {
            double interval = Bridge / BridgedIntervals;
            return interval >= SlowIntervalSteps && interval <= maxGapSteps ? 2.25 * interval : 0;
        }

        public bool IsInRange(double value) => value >= column.Signal.Low && value <= column.Signal.High;

        public void Move(double position, double value)
        {
            NoteInterval(position - Position);
            (Position, Value) = (position, value);
        }

        /// <summary>
        /// A recorder may sample faster once the engine runs. The second longest recent interval follows that, and
        /// ignores one gap.
        /// </summary>
        private void NoteInterval(double interval)
        {
            _oldest = _oldest == _intervals.Length - 1 ? 0 : _oldest + 1;
            if (Math.Abs(_intervals[_oldest] - interval) > Tolerance)
            {
                _intervals[_oldest] = interval;
                Span<double> sorted = [.. _intervals];
                sorted.Sort();
                Bridge = BridgeFor(Math.Min(period, sorted[^2]));
            }
        }

        // One missing sample doubles the interval, and must show as a drop-out unless no step falls into it.
        private static double BridgeFor(double interval) => Math.Max(1 + Tolerance, BridgedIntervals * interval);
    }
}
