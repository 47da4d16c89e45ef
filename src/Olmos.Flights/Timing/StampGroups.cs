using Olmos.Input.Logs;

namespace Olmos.Flights.Timing;

/// <summary>
/// Gathers the rows from one good stamp to the next. Those after the first repeat its stamp, or have none that can be
/// used. Before a clock is set, the first has none either.
/// </summary>
/// <param name="reader">The rows.</param>
/// <param name="tickS">The usual time from stamp to stamp; zero while that is being found out.</param>
/// <param name="repairs">Takes the counts.</param>
internal sealed class StampGroups(LogReader reader, double tickS, Repairs repairs)
{
    private const int MostRows = 200_000;

    /// <summary>In ticks. A stamp that is no further behind came late, and the clock was not set.</summary>
    private const double MostLate = 2.5;

    /// <summary>In ticks. One stamp that is further off, between two that agree, is a glitch.</summary>
    private const double LeastGlitch = 8;

    /// <summary>So many blank stamps at the end are no slip of the clock.</summary>
    private const int LeastUnsetRows = 30;

    private readonly List<LogRow> _unset = [];
    private LogRow? _ahead = reader.Next();
    private LogRow? _peeked;

    public List<LogRow> Rows { get; } = [];

    /// <summary>How many samples of one column the group holds at most.</summary>
    public int Layers => Rows[^1].Layer + 1;

    /// <summary>The following group's stamp. NaN at the end, and before a power-up.</summary>
    public double NextStampS => _unset.Count == 0 && _ahead is { FollowsHeader: false } ? _ahead.StampS : double.NaN;

    public bool Next()
    {
        for (int i = 0; i < Rows.Count; i++)
        {
            reader.Recycle(Rows[i]);
        }

        Rows.Clear();
        if (_unset.Count > 0)
        {
            Rows.AddRange(_unset);
            _unset.Clear();
            return true;
        }

        if (_ahead is not { } first)
        {
            return false;
        }

        first.Layer = 0;
        Rows.Add(first);
        while ((_ahead = Take()) is { } row && Belongs(row, first.StampS))
        {
            row.Layer = Rows[^1].Layer + (double.IsNaN(row.StampS) || RepeatsAColumn(row) ? 1 : 0);
            Rows.Add(row);
            if (Rows.Count > MostRows)
            {
                throw reader.PlaceOf(first).Error($"the clock stands still or is blank for over {MostRows:N0} rows");
            }
        }

        if (Rows.Count > 1)
        {
            SplitOffUnset();
        }

        return true;
    }

    /// <summary>Blank stamps that do not reach the next one are those of a power-up, before its clock is set.</summary>
    private void SplitOffUnset()
    {
        int stamped = Rows.FindLastIndex(row => !double.IsNaN(row.StampS)) + 1;
        int blanks = Rows.Count - stamped;
        double spanS = NextStampS - Rows[0].StampS;
        bool isApart = double.IsNaN(spanS)
            ? blanks >= LeastUnsetRows
            : spanS < 0 || spanS > (1.5 * Layers + LeastGlitch) * tickS;
        if (stamped > 0 && blanks > 0 && tickS > 0 && isApart)
        {
            _unset.AddRange(Rows[stamped..]);
            Rows.RemoveRange(stamped, blanks);
            for (int i = 0; i < blanks; i++)
            {
                _unset[i].Layer = i;
            }
        }
    }

    private LogRow? Take()
    {
        LogRow? row = _peeked ?? reader.Next();
        _peeked = null;
        return row;
    }

    private bool Belongs(LogRow row, double stampS)
    {
        double aheadS = row.StampS - stampS;
        if (aheadS > 0 && aheadS <= LeastGlitch * tickS)
        {
            return false;
        }

        if (row.FollowsHeader || double.IsNaN(aheadS))
        {
            return row.FollowsHeader ? aheadS == 0 : double.IsNaN(row.StampS);
        }

        if (aheadS <= 0 && aheadS >= -MostLate * tickS)
        {
            return true;
        }

        _peeked = reader.Next();
        double thenS = _peeked?.StampS - stampS ?? double.NaN;
        if (tickS > 0 && thenS >= 0 && thenS <= LeastGlitch * tickS)
        {
            repairs.Count("a stamp that fits neither neighbour was replaced", reader.PlaceOf(row));
            row.StampS = stampS;
            return true;
        }

        return false;
    }

    /// <summary>Some recorders write a row for each channel, and those of one moment are one sample.</summary>
    private bool RepeatsAColumn(LogRow row)
    {
        for (int i = Rows.Count - 1; i >= 0 && i >= Rows.Count - 256 && Rows[i].Layer == Rows[^1].Layer; i--)
        {
            for (int column = 0; column < row.Values.Length; column++)
            {
                if (!double.IsNaN(row.Values[column]) && !double.IsNaN(Rows[i].Values[column]))
                {
                    return true;
                }
            }
        }

        return false;
    }
}
