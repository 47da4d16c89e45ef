using Olmos.Analysis.Forecasts;
using Olmos.Core.Tables;
using Olmos.Fleet.Ledger;
using Olmos.Fleet.Lives;
using Olmos.Flights.Runs;
using Olmos.Units.Downloads;

namespace Olmos.Fleet.Forecasts;

/// <summary>One area's β in one regime, over the measured runs of the fleet.</summary>
internal sealed record FleetBeta(string Part, string Area, Regime Regime, BetaFactor Measured, double? TablesPerHour);

/// <summary>How hard each account, and each kind of account, has been flown.</summary>
internal sealed class FleetUsage
{
    private readonly FleetState _fleet;
    private readonly Dictionary<AccountLife, Sums> _own;
    private readonly Dictionary<Kind, Sums> _ofFleet = [];
    private readonly Dictionary<(string Tables, string Area), TypicalFlights?> _typical = [];

    public FleetUsage(FleetState fleet)
    {
        _fleet = fleet;
        _own = fleet.Accounts.Values.AsParallel().ToDictionary(life => life, Sum);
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
        (string, string) key = (life.Tables, life.Key.Name);
        if (!_typical.TryGetValue(key, out TypicalFlights? flights))
        {
            _typical[key] = flights = Recorded(life);
        }

        return flights;
    }

    private TypicalFlights? Recorded(AccountLife life)
    {
        if (
            life.Table is not AreaTable area
            || !_fleet.Contents.RecordedFlights.TryGetValue(life.Tables, out var recorded)
        )
        {
            return null;
        }

        int index = Array.IndexOf(_fleet.Contents.Tables[life.Tables].Areas, area);
        return new TypicalFlights(
            area,
            [.. recorded.Select(flight => new FlightCycles(flight.Hours, flight.Cycles[index]))]
        );
    }

    private static IEnumerable<FleetBeta> BetasOf(Kind kind, Sums sums)
    {
        foreach ((int i, Usage usage) in sums.Measured.Index().Where(each => each.Item.Hours > 0))
        {
            Regime regime = AccountTable.IsCreep(kind.Name) ? Regime.Creep : (Regime)i;
            double? inTables = i == 0 ? sums.Table?.InitiationBetaPerHour : sums.Table?.PropagationBetaPerHour;
            yield return new FleetBeta(kind.Part, kind.Name, regime, usage.Beta(), inTables);
        }
    }

    /// <summary>Damage that was counted in another reference cycle says nothing about the rate in this one.</summary>
    private static bool CountsAlike(LedgerRoster roster, AccountLife life)
    {
        if (roster.Image is null || life.Table is null)
        {
            return true;
        }

        AccountTable? then = roster.Image.Accounts.FirstOrDefault(table => table.Name == life.Key.Name);
        return ReferenceOf(then) == ReferenceOf(life.Table);
    }

    private static Kind KindOf(AccountLife life) => new(life.Key.Part, life.Key.Name, ReferenceOf(life.Table));

    private static CycleReport? ReferenceOf(AccountTable? table) => table is null ? null : CycleReport.Of(table);

    private static Sums Sum(AccountLife life)
    {
        var sums = new Sums();
        (LedgerRoster? roster, bool isSameUnit) = (null, false);
        foreach (Stint stint in life.Stints)
        {
            foreach ((LedgerRun run, int position) in stint.Runs)
            {
                if (!ReferenceEquals(run.Roster, roster))
                {
                    roster = run.Roster;
                    isSameUnit = CountsAlike(roster, life);
                }

                int regime = run.IsPropagating(position) ? 1 : 0;
                if (isSameUnit && !run.IsFill)
                {
                    sums.Booked[regime].Add(run.Damage(position), run.Hours);
                    if (!run.IsEstimated)
                    {
                        sums.Measured[regime].Add(run.Damage(position), run.Hours);
                    }
                }
            }
        }

        return sums;
    }

    private sealed record Kind(string Part, string Name, CycleReport? Reference);

    /// <summary>Each pair is initiation, then propagation.</summary>
    private sealed class Sums
    {
        public AccountTable? Table { get; init; }

        public Usage[] Booked { get; } = [new(), new()];

        public Usage[] Measured { get; } = [new(), new()];

        public Usage[] All => [.. Booked, .. Measured];
    }
}
