using Olmos.Input.Logs;

namespace Olmos.Flights.Timing;

/// <summary>
/// Gives each row the time that passed for the engine. A recorder writes its rows at a steady pace whatever its clock
/// does, so the order of the rows is trusted, and the stamps only as far as they agree with it.
/// </summary>
internal sealed class Timeline(LogReader reader, Pace pace, ClockJumps jumps, Repairs repairs)
{
    /// <summary>Rows that share a stamp may be so much closer than usual. Closer still, the clock stood.</summary>
    private const double MostCrowding = 3;

    /// <summary>A clock that skips single ticks more often does so because its stamps are rounded.</summary>
    private const int MostLostRows = 3;

    private readonly StampGroups _groups = new(reader, pace.TickS, repairs);
    private bool _isOutOfStep = pace.IsOutOfStep;
    private int _skips;
    private int _given;
    private double _shiftS;
    private double _lastS = double.NaN;
    private double _lastStepS;
    private double _stepBeforeS;
    private int _lastLayers = 1;

    public ClockShifts Shifts { get; } = new();

    /// <summary>The row is good until the next call.</summary>
    public LogRow? Next()
    {
        List<LogRow> rows = _groups.Rows;
        if (_given == rows.Count)
        {
            _given = 0;
            if (!_groups.Next())
            {
                return null;
            }

            Time(rows);
        }

        LogRow row = rows[_given++];
        jumps.Pass(row);
        return row;
    }

    private void Time(List<LogRow> rows)
    {
        LogRow first = rows[0];

        // A recorder may slow down once the engine stops. Two steps in a row tell that from a gap.
        double rowS = Math.Max(pace.RowS, Math.Min(_lastStepS, _stepBeforeS));
        bool isUnset = double.IsNaN(first.StampS);
        double stampS = isUnset ? BackDate(rows, rowS) : first.StampS;
        double stepS = stampS + _shiftS - _lastS;
        if (stepS <= 0 || stepS > ClockJumps.LeastJumpS)
        {
            _shiftS += jumps.Judge(first, stampS, stepS, rowS, reader.PlaceOf(first)) - stepS;
        }

        (_stepBeforeS, _lastStepS) = (_lastStepS, stepS > 0 ? stepS : 0);
        _lastS = first.TimeS = stampS + _shiftS;
        double datedShiftS = isUnset && double.IsNaN(_groups.NextStampS) ? double.NaN : _shiftS;
        if (datedShiftS != Shifts.LatestS)
        {
            Shifts.Note(first, datedShiftS);
        }

        if (rows.Count > 1)
        {
            Spread(rows, isUnset ? rowS : Spacing(rows, rowS), rowS);
        }

        NoteSkip(first, stepS);
        _lastLayers = _groups.Layers;
    }

    /// <summary>A recorder that is not in step with its clock skips a stamp now and then, and no sample.</summary>
    private void NoteSkip(LogRow row, double stepS)
    {
        bool isSkip = !pace.IsCoarse && stepS / pace.TickS is > 1.4 and < 2.01;
        _isOutOfStep |= isSkip && pace.MayBeRounded && ++_skips > MostLostRows;
        row.FollowsSkip = isSkip && _isOutOfStep;
        if (row.FollowsSkip)
        {
            repairs.Count("the clock skips a tick, which was bridged", reader.PlaceOf(row));
        }
    }

    /// <summary>The engine may start before the clock is set, so those rows are kept.</summary>
    private double BackDate(List<LogRow> rows, double rowS)
    {
        repairs.Count("the clock was not set, so the time was counted in rows", reader.PlaceOf(rows[0]), rows.Count);
        return !double.IsNaN(_groups.NextStampS) ? _groups.NextStampS - _groups.Layers * rowS
            : double.IsNaN(_lastS) ? 0
            : _lastS - _shiftS;
    }

    private double Spacing(List<LogRow> rows, double rowS)
    {
        int layers = _groups.Layers;
        if (layers == 1)
        {
            return 0;
        }

        double tickS = _groups.NextStampS - rows[0].StampS;
        if (!pace.IsCoarse && layers <= MostCrowding && !(tickS > 1.5 * rowS) && rows.All(row => IsCopy(row, rows[0])))
        {
            repairs.Count("a row that comes twice was counted once", reader.PlaceOf(rows[1]), rows.Count - 1);
            return 0;
        }

        repairs.Count(
            "the time is repeated, blank or out of order, and was spread evenly between its neighbours",
            reader.PlaceOf(rows[1]),
            layers - 1
        );
        _isOutOfStep |= rows[1].StampS == rows[0].StampS;
        double evenS = tickS / layers;
        bool hasStood = evenS < rowS / MostCrowding && layers > MostCrowding * _lastLayers;
        return evenS > 0 && evenS <= 1.5 * rowS && !hasStood ? evenS : rowS;
    }

    private static bool IsCopy(LogRow row, LogRow first) =>
        row.StampS == first.StampS && row.Values.AsSpan().SequenceEqual(first.Values);

    private void Spread(List<LogRow> rows, double spacingS, double rowS)
    {
        foreach (LogRow row in rows)
        {
            _lastS = row.TimeS = rows[0].TimeS + row.Layer * spacingS;
        }

        // What a clock that stood has lost, it never makes up.
        double nextS = _groups.NextStampS + _shiftS;
        _shiftS += _groups.NextStampS > rows[0].StampS && nextS <= _lastS ? _lastS + rowS - nextS : 0;
    }
}
