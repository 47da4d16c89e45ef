using Olmos.Analysis.Forecasts;
using Olmos.Core.Damage;
using Olmos.Core.Runs;
using Olmos.Core.Tables;
using Olmos.Flights.Runs;

namespace Olmos.Flights.Replays;

/// <summary>Keeps the cycles of each run of a replay.</summary>
internal sealed class CycleCollector : ICycleObserver
{
    private readonly Replay _replay;
    private readonly Dictionary<(int Run, int Area), List<StressCycle>> _cycles = [];
    private readonly HashSet<(int Run, int Area, double Mpa)> _carried = [];

    public CycleCollector(Replay replay)
    {
        _replay = replay;
        replay.ObserveCycles(this);
    }

    /// <summary>A run's flight hours. Where nothing times flights, converted run time stands in.</summary>
    public static double HoursOf(double flightS, double durationS, bool areFlightsTimed, EngineTables? tables) =>
        (areFlightsTimed ? flightS : durationS * (tables?.Run.FlightPerRunTime ?? 1)) / 3600;

    public StressCycle[] Of(int run, int area) => [.. _cycles.GetValueOrDefault((run, area), [])];

    /// <summary>The runs whose cycles are complete, as typical flights for an area.</summary>
    public FlightCycles[] Flights(int area)
    {
        var flights = new List<FlightCycles>();
        foreach ((int i, ReplayedRun run) in _replay.Runs.Index())
        {
            RunReport report = run.Report;
            if (report.HasAllCycles)
            {
                double hours = HoursOf(
                    report.FlightS,
                    report.DurationS,
                    run.HasAirborneSignal,
                    _replay.Accounts.Tables
                );
                flights.Add(new FlightCycles(hours, Of(i, area)));
            }
        }

        return [.. flights];
    }

    public void Carried(int area, double pointMpa) => _carried.Add((_replay.Runs.Count, area, pointMpa));

    /// <summary>A cycle belongs to the run that reached its maximum, whichever closes it.</summary>
    public void Booked(int area, double minMpa, double maxMpa, double temperatureK, double damage)
    {
        var cycle = new StressCycle(minMpa, maxMpa, temperatureK);
        if (_carried.Remove((_replay.Runs.Count, area, maxMpa)) && Revise(area, cycle))
        {
            return;
        }

        (int, int) key = (_replay.Runs.Count, area);
        if (!_cycles.TryGetValue(key, out List<StressCycle>? cycles))
        {
            _cycles[key] = cycles = [];
        }

        cycles.Add(cycle);
    }

    private bool Revise(int area, StressCycle cycle)
    {
        for (int run = _replay.Runs.Count - 1; run >= 0; run--)
        {
            List<StressCycle> cycles = _cycles.GetValueOrDefault((run, area), []);
            int index = cycles.FindLastIndex(earlier => earlier.MaxMpa == cycle.MaxMpa);
            if (index >= 0)
            {
                cycles[index] = cycle;
                return true;
            }

            if (_replay.Runs[run].Report.Start != RunStart.Warm)
            {
                break;
            }
        }

        return false;
    }
}
