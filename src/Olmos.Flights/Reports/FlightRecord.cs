using Olmos.Core.Plausibility;
using Olmos.Core.Tables;

namespace Olmos.Flights.Reports;

/// <summary>
/// A stretch of a run in which a signal was not simply measured. Times are minutes from engine start.
/// </summary>
internal sealed record Repair(int Signal, SignalFaults Faults, double From, double To);

internal sealed record BookedCycle(int Area, double MinMpa, double MaxMpa, double TemperatureK, double Damage);

/// <summary>What a report shows of one run, in bounded memory.</summary>
internal sealed class FlightRecord(EngineTables tables)
{
    public const int CyclesKept = 3;
    public const int MostRepairs = 60;

    /// <summary>So much of the run-down is drawn. Its later, slower part is counted all the same.</summary>
    private const double RunDownMinutes = 20;

    private readonly int[] _openRepair = [.. Enumerable.Repeat(-1, tables.SignalCount)];
    private readonly List<(double Minutes, double[] Kelvin, double[] Mpa)> _runDown = [];
    private double _startS = double.NaN;
    private double _endMinutes;

    public ThinnedHistory[] Signals { get; } = Histories(tables.SignalCount);

    /// <summary>Per signal: a sensor gave it at some time.</summary>
    public bool[] WasMeasured { get; } = new bool[tables.SignalCount];

    public List<Repair> Repairs { get; } = [];

    /// <summary>Per area, the cycles that did most damage, worst first.</summary>
    public List<BookedCycle>[] WorstCycles { get; } = [.. tables.Areas.Select(_ => new List<BookedCycle>())];

    /// <summary>The turning points that a warm start took over. Their cycles are shown with the run before.</summary>
    public HashSet<(int Area, double Mpa)> Carried { get; } = [];

    public int[] CycleCounts { get; } = new int[tables.AreaCount];

    private ThinnedHistory[] Kelvin { get; } = Histories(tables.AreaCount);

    private ThinnedHistory[] Mpa { get; } = Histories(tables.AreaCount);

    public IEnumerable<(double X, double Y)> Temperature(int area) =>
        Kelvin[area].Points.Concat(_runDown.Select(row => (row.Minutes, row.Kelvin[area])));

    public IEnumerable<(double X, double Y)> Stress(int area) =>
        Mpa[area].Points.Concat(_runDown.Select(row => (row.Minutes, row.Mpa[area])));

    /// <summary>Where a time of the recording lies on the charts.</summary>
    public double Minutes(double timeS) => (timeS - _startS) / 60;

    public void Add(double timeS, double[] values, int[]? faults, double[] metalK, double[] stressMpa)
    {
        _startS = double.IsNaN(_startS) ? timeS : _startS;
        double minutes = Minutes(timeS);
        if (faults is null)
        {
            if (minutes < _endMinutes + RunDownMinutes)
            {
                _runDown.Add((minutes, [.. tables.Areas.Select(area => metalK[area.Node])], [.. stressMpa]));
            }

            return;
        }

        _endMinutes = minutes;
        for (int i = 0; i < Signals.Length; i++)
        {
            Signals[i].Add(minutes, values[i]);
            WasMeasured[i] |= SignalChecks.AreMeasured(faults[i]);
            NoteRepair(i, (SignalFaults)faults[i], minutes);
        }

        for (int i = 0; i < Mpa.Length; i++)
        {
            Kelvin[i].Add(minutes, metalK[tables.Areas[i].Node]);
            Mpa[i].Add(minutes, stressMpa[i]);
        }
    }

    public void Add(BookedCycle cycle)
    {
        if (Carried.Remove((cycle.Area, cycle.MaxMpa)))
        {
            return;
        }

        CycleCounts[cycle.Area]++;
        List<BookedCycle> worst = WorstCycles[cycle.Area];
        worst.Insert(worst.Count(other => other.Damage >= cycle.Damage), cycle);
        worst.RemoveRange(Math.Min(worst.Count, CyclesKept), Math.Max(0, worst.Count - CyclesKept));
    }

    private static ThinnedHistory[] Histories(int count) =>
        [.. Enumerable.Range(0, count).Select(_ => new ThinnedHistory())];

    private void NoteRepair(int signal, SignalFaults faults, double minutes)
    {
        const double StepMinutes = EngineTables.StepSeconds / 60;
        if (faults == SignalFaults.None || tables.Signals[signal].TimesFlight)
        {
            _openRepair[signal] = -1;
        }
        else if (_openRepair[signal] is >= 0 and var open)
        {
            Repairs[open] = Repairs[open] with { Faults = Repairs[open].Faults | faults, To = minutes + StepMinutes };
        }
        else if (Repairs.Count < MostRepairs)
        {
            _openRepair[signal] = Repairs.Count;
            Repairs.Add(new Repair(signal, faults, minutes, minutes + StepMinutes));
        }
    }
}
