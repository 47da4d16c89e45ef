using Olmos.Core.Tables;

namespace Olmos.Core.Limits;

/// <summary>Times a signal against the levels of one limit, and keeps the record of a stay that was too long.</summary>
internal sealed class Ladder(LimitTable table, int index, ExceedanceLog log, RawSamples raw)
{
    /// <summary>A signal is back once it has been so for two seconds. Noise does not start the clock again.</summary>
    private const int StepsToBeBack = 4;

    /// <summary>A signal that is beyond a level on both sides of a loss of up to a minute has stayed there.</summary>
    private const int MostStepsLost = 120;

    public readonly LimitTable Table = table;

    /// <summary>The signal is beyond the first level, or has only just come back.</summary>
    public bool IsTiming;

    /// <summary>
    /// A speed has fallen beyond it faster than it can, as it does when every second tooth is missed.
    /// </summary>
    public bool IsDisbelieved;

    // Per level: the steps beyond it in this stay, and since the signal was last back from it; and the steps back.
    private readonly int[] _inAll = new int[table.Levels.Length];
    private readonly int[] _inOneGo = new int[table.Levels.Length];
    private readonly int[] _back = new int[table.Levels.Length];
    private long _firstStep;
    private double _peak;
    private int _stepsLost;
    private Exceedance? _record;

    /// <param name="step">Counted from the monitor's first.</param>
    /// <param name="value">The signal, times the limit's sign.</param>
    /// <param name="isBridged">It was interpolated. That goes on with a stay, but begins none and is no peak.</param>
    public void Step(long step, double value, bool isBridged)
    {
        if (!IsTiming && (isBridged || value <= Table.Levels[0]))
        {
            return;
        }

        if (!IsTiming)
        {
            IsTiming = true;
            _firstStep = step;
            _peak = value;
        }

        _stepsLost = 0;
        value = isBridged && value > _peak ? _peak : value;
        _peak = value > _peak ? value : _peak;
        int passed = Time(value);
        if (passed >= 0 || _record != null)
        {
            Record(step, passed);
        }

        if (_back[0] >= StepsToBeBack)
        {
            End(isCutShort: false);
        }
    }

    /// <summary>A step passes without the signal. It is not timed.</summary>
    public void Miss()
    {
        if (_record != null)
        {
            _record.IsCutShort |= _back[0] == 0;
        }

        if (IsTiming && ++_stepsLost > MostStepsLost)
        {
            End(isCutShort: true);
        }
    }

    /// <summary>The record ends here, and the stay may go on in another.</summary>
    public void Close(bool isCutShort)
    {
        if (_record != null)
        {
            _record.IsCutShort |= isCutShort && _back[0] == 0;
            _record.IsOpen = false;
            log.Changes++;
        }

        _record = null;
    }

    public void End(bool isCutShort)
    {
        Close(isCutShort);
        IsTiming = false;
        for (int i = 0; i < _inAll.Length; i++)
        {
            _inAll[i] = _inOneGo[i] = _back[i] = 0;
        }
    }

    /// <summary>Returns the highest level whose time is over, or -1.</summary>
    private int Time(double value)
    {
        int passed = -1;
        for (int i = 0; i < _inAll.Length; i++)
        {
            bool isBeyond = value > Table.Levels[i];
            _back[i] = isBeyond ? 0 : _back[i] + 1;
            _inAll[i] += isBeyond ? 1 : 0;
            _inOneGo[i] =
                isBeyond ? _inOneGo[i] + 1
                : _back[i] < StepsToBeBack ? _inOneGo[i]
                : 0;
            passed = _inOneGo[i] * EngineTables.StepSeconds > Table.Seconds[i] ? i : passed;
        }

        return passed;
    }

    private void Record(long step, int passed)
    {
        log.Changes += _record == null || passed > _record.Level ? 1 : 0;
        bool isNew = _record == null;
        Exceedance record = _record ??= log.Take(index);
        bool isFirst = isNew && ++record.Stays == 1;
        record.IsOpen = true;
        record.FirstStep = isFirst ? _firstStep : record.FirstStep;
        record.Level = passed > record.Level ? passed : record.Level;
        for (int i = 0; i < _inAll.Length; i++)
        {
            record.Steps[i] += _inAll[i];
            _inAll[i] = 0;
        }

        if (isFirst || _peak > Table.Sign * record.Peak)
        {
            record.Peak = Table.Sign * _peak;
            record.SnapshotStep = step;
            raw.Snap(record.Snapshot);
        }
    }
}
