using Olmos.Analysis.Forecasts;
using Olmos.Core.Tables;
using Olmos.Fleet.Ledger;
using Olmos.Fleet.Lives;
using Olmos.Flights.Runs;
using Olmos.Units.Downloads;

namespace Olmos.Fleet.Forecasts;

/// <summary>One area's β in one regime, over the measured runs of the fleet.</summary>
internal sealed record FleetBeta(
    string Type,
    string Part,
    string Area,
    Regime Regime,
    BetaFactor Measured,
    double? TablesPerHour
);

/// <summary>How hard each account, and each kind of account, has been flown.</summary>
internal sealed class FleetUsage
{
    /// <summary>The latest so many recorded flights of some tables are their typical flights.</summary>
    private const int MostTypicalFlights = 200;

    private readonly FleetState _fleet;
    private readonly Dictionary<string, (double Hours, StressCycle[][] Cycles)[]> _recorded = [];
    private readonly Dictionary<AccountLife, Sums> _own;
    private readonly Dictionary<Kind, Sums> _ofFleet = [];
    private readonly Dictionary<(string Tables, string Area), TypicalFlights?> _typical = [];

    public FleetUsage(FleetState fleet)
    {
        _fleet = fleet;
        _own = fleet.Parts.SelectMany(part => part.Accounts).AsParallel().ToDictionary(life => life, Sum);
        foreach (AccountLife life in fleet.Parts.SelectMany(part => part.Accounts))
        {
            Kind kind = KindOf(life);
            Sums total = _ofFleet[kind] = _ofFleet.GetValueOrDefault(kind) ?? new Sums { Table = life.Table };
            foreach ((Usage sum, Usage own) in total.All.Zip(_own[life].All))
            {
                sum.Add(own);
            }
        }
    }

    /// <summary>Estimated runs are left out, since they were booked with a β themselves.</summary>
    public FleetBeta[] Betas() => [.. _ofFleet.SelectMany(pair => BetasOf(pair.Key, pair.Value))];

    /// <summary>All that an account has booked in a regime, estimates included, since they use life too.</summary>
    public Usage Own(AccountLife life, bool isPropagating) => _own[life].Booked[isPropagating ? 1 : 0];

    public Usage OfFleet(AccountLife life, bool isPropagating) => _ofFleet[KindOf(life)].Booked[isPropagating ? 1 : 0];

    /// <summary>The recorded flights of the account's engine type, if the ledger has some.</summary>
    public TypicalFlights? Typical(AccountLife life)
    {
        (string, string) key = (life.Tables, life.Name);
        if (!_typical.TryGetValue(key, out TypicalFlights? flights))
        {
            _typical[key] = flights = Recorded(life);
        }

        return flights;
    }

    private TypicalFlights? Recorded(AccountLife life)
    {
        if (life.Table is not AreaTable area || RecordedWith(life.Tables) is not [_, ..] recorded)
        {
            return null;
        }

        int index = Array.IndexOf(_fleet.Journal.Tables[life.Tables].Areas, area);
        return new TypicalFlights(
            area,
            [.. recorded.Select(flight => new FlightCycles(flight.Hours, flight.Cycles[index]))]
        );
    }

    private (double Hours, StressCycle[][] Cycles)[] RecordedWith(string tables)
    {
        Journal journal = _fleet.Journal;
        (double, StressCycle[][]) Flight((LedgerRun Run, byte[]? Cycles) each)
        {
            journal.Memory.Take(each.Cycles!.Length, 2, "bytes of recorded cycles", journal.File.Place);
            return (each.Run.Hours, StoredCycles.Read(each.Cycles));
        }

        return _recorded.GetValueOrDefault(tables)
            ?? (
                _recorded[tables] = [
                    .. journal
                        .Rosters.Where(roster => roster.IsRecorded && roster.Tables == tables)
                        .SelectMany(roster => roster.Runs)
                        .OrderByDescending(run => (run.StartUtc, run.Entry))
                        .Select(run => (run, StoredCycles.Of(journal.File, run)))
                        .Where(each => each.Item2 is not null)
                        .Take(MostTypicalFlights)
                        .Select(Flight),
                ]
            );
    }

    private static IEnumerable<FleetBeta> BetasOf(Kind kind, Sums sums)
    {
        foreach ((int i, Usage usage) in sums.Measured.Index().Where(each => each.Item.Hours > 0))
        {
            Regime regime =
                kind.Reference.CounterUnit() is not null ? Regime.Counter
                : AccountTable.IsCreep(kind.Name) ? Regime.Creep
                : (Regime)i;
            double? inTables = i == 0 ? sums.Table?.InitiationBetaPerHour : sums.Table?.PropagationBetaPerHour;
            yield return new FleetBeta(kind.Type, kind.Part, kind.Name, regime, usage.Beta(), inTables);
        }
    }

    private static Kind KindOf(AccountLife life) => new(life.Part.Type, life.Part.Part, life.Name, life.Reference);

    private static Sums Sum(AccountLife life)
    {
        var sums = new Sums();

        // Damage that was counted in another reference cycle says nothing about the rate in this one.
        foreach (
            (LedgerRoster roster, int column) in life.Columns.Where(each =>
                Scale.AreAlike(each.Roster.ReferenceOf(each.Column), life.Reference)
            )
        )
        {
            foreach (LedgerRun run in roster.Runs.Where(run => !run.IsFill))
            {
                int regime = run.IsPropagating(column) ? 1 : 0;
                sums.Booked[regime].Add(run.Damage(column), run.Hours);
                if (!run.IsEstimated)
                {
                    sums.Measured[regime].Add(run.Damage(column), run.Hours);
                }
            }
        }

        return sums;
    }

    private sealed record Kind(string Type, string Part, string Name, CycleReport Reference);

    /// <summary>Each pair is initiation, then propagation.</summary>
    private sealed class Sums
    {
        public AccountTable? Table { get; init; }

        public Usage[] Booked { get; } = [new(), new()];

        public Usage[] Measured { get; } = [new(), new()];

        public Usage[] All => [.. Booked, .. Measured];
    }
}
