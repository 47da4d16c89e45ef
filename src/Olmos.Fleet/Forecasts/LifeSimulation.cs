using Olmos.Analysis.Forecasts;
using Olmos.Core.Accounts;
using Olmos.Core.Tables;
using Olmos.Flights.Replays;
using Olmos.Input;

namespace Olmos.Fleet.Forecasts;

/// <summary>Repeats a mix of flights from new to each area's released life.</summary>
internal sealed class LifeSimulation
{
    private readonly EngineTables _tables;
    private readonly CycleCollector _cycles;

    public LifeSimulation(EngineTables tables)
    {
        _tables =
            tables.AreaCount > 0
                ? tables
                : throw new InputException(
                    "these tables have no critical area to simulate; 'olmos fleet forecast' gives a counter's life"
                );
        Replay = new Replay(new LifeAccounts(tables));
        _cycles = new CycleCollector(Replay);
    }

    /// <summary>Play the flights through this, then call <see cref="Lives"/>.</summary>
    public Replay Replay { get; }

    public int MeasuredRuns => _cycles.Flights(0).Length;

    /// <summary>These are left out, because their cycles are incomplete.</summary>
    public int EstimatedRuns => Replay.Runs.Count - MeasuredRuns;

    /// <summary>The flight hours of the measured runs.</summary>
    public double Hours => _cycles.Flights(0).Sum(flight => flight.Hours);

    /// <summary>By the area's name.</summary>
    public Dictionary<string, WholeLife> Lives() =>
        Hours > 0
            ? _tables.Areas.Index().ToDictionary(area => area.Item.Name, area => LifeOf(area.Item, area.Index))
            : throw new InputException("the flights hold no measured flight time, so there is no damage per hour");

    private WholeLife LifeOf(AreaTable area, int index) =>
        WholeLife.Of(area, new TypicalFlights(area, _cycles.Flights(index)));
}
