using Olmos.Analysis.Forecasts;
using Olmos.Fleet.Ledger;
using Olmos.Fleet.Lives;

namespace Olmos.Fleet.Forecasts;

/// <summary>Forecasts each part's retirement from how it has been flown.</summary>
internal sealed class Forecaster
{
    /// <summary>Fewer runs than this say little about a rate, and the fleet's or the tables' is used.</summary>
    private const int LeastRuns = 5;

    private const double LeastDays = 7;
    private const double MostDays = 365 * 300;

    private readonly FleetState _fleet;
    private readonly Dictionary<EngineKey, double?> _hoursPerDay;
    private readonly double? _givenHoursPerDay;

    /// <param name="fleet">The ledger.</param>
    /// <param name="hoursPerDay">
    /// Every engine's flight hours in a day. Null takes each engine's own, from its dated runs.
    /// </param>
    public Forecaster(FleetState fleet, double? hoursPerDay)
    {
        _fleet = fleet;
        Usage = new FleetUsage(fleet);
        _hoursPerDay = fleet.Sources.ByEngine.ToDictionary(
            group => group.Key,
            group => hoursPerDay ?? Pace(group.SelectMany(roster => roster.Runs))
        );
        _givenHoursPerDay = hoursPerDay;
    }

    public FleetUsage Usage { get; }

    /// <summary>Parts whose life is not known come first, then those with the fewest hours left, then scrap.</summary>
    public (PartLife Life, PartForecast Forecast)[] All() =>
        [
            .. _fleet
                .Parts.Select(part => (Life: part, Forecast: Of(part)))
                .OrderBy(each => (each.Life.IsScrapped, each.Forecast.Limit.IsKnown))
                .ThenBy(each => each.Forecast.Limit.HoursLeft ?? double.MaxValue),
        ];

    /// <summary>In the order of <see cref="All"/>.</summary>
    public PartForecast[] Forecasts() => [.. All().Select(part => part.Forecast)];

    /// <summary>The rate in the present regime is the observed one. That in the other is scaled from it.</summary>
    public (UsageRate Rate, Basis Basis, BetaFactor? Observed) RateOf(AccountLife life)
    {
        double change = UsageRate.RegimeChangeOf(life.Table);
        bool isPropagating = life.Consumed >= change;

        // Just after the change, the part's own flights before it still say more than the fleet's.
        (Usage Usage, bool IsPropagating, Basis Basis)[] candidates =
        [
            (Usage.Own(life, isPropagating), isPropagating, Basis.Part),
            (Usage.Own(life, !isPropagating), !isPropagating, Basis.Part),
            (Usage.OfFleet(life, isPropagating), isPropagating, Basis.Fleet),
            (Usage.OfFleet(life, !isPropagating), !isPropagating, Basis.Fleet),
        ];
        if (candidates.FirstOrDefault(each => IsEnough(each.Usage)) is not ({ } usage, var seenPropagating, var basis))
        {
            // A count of starts has no β, and would last for ever. So a counter is taken to fly once an hour.
            double beta = life.IsCounter ? life.Estimate(hours: 1) : life.BetaPerHour;
            return (
                life.Table is null || life.IsCounter
                    ? new UsageRate(change, beta, _ => beta)
                    : UsageRate.Fixed(life.Table),
                Basis.Tables,
                null
            );
        }

        BetaFactor observed = usage.Beta();
        if (double.IsInfinity(change))
        {
            return (new UsageRate(change, observed.PerHour, _ => observed.PerHour), basis, observed);
        }

        Func<double, double> shape = Shape(life, change);
        double seenAt = seenPropagating ? Math.Max(change, life.Consumed - Usage.Own(life, true).Damage / 2) : 0;
        double scale = observed.PerHour / shape(seenAt);
        return (new UsageRate(change, scale * shape(0), consumed => scale * shape(consumed)), basis, observed);
    }

    private static AccountForecast OfAccount(AccountLife life, (UsageRate, Basis, BetaFactor?) found)
    {
        (UsageRate rate, Basis basis, BetaFactor? observed) = found;
        double hours = life is { IsKnown: true, Released: { } released }
            ? rate.Hours(life.Consumed, released)
            : double.NaN;
        (double Low, double High)? band = observed is null ? null : UsageRate.Limits(hours, observed);
        double perHour = life.Consumed >= rate.RegimeChange ? rate.After(life.Consumed) : rate.Before;
        return new AccountForecast(
            life.Name,
            life.IsKnown,
            life.Consumed,
            life.Released,
            basis,
            perHour,
            WholeLife.Finite(hours),
            band?.Low,
            band?.High
        )
        {
            CountedIn = life.Reference.CounterUnit(),
        };
    }

    private static AccountForecast Limit(AccountForecast[] accounts)
    {
        AccountForecast limit = accounts
            .OrderBy(account => account.IsKnown)
            .ThenBy(account => account.HoursLeft ?? double.MaxValue)
            .First();
        if (limit.HoursLeftLow is null)
        {
            return limit;
        }

        // The band's ends are each the nearest of any account, which need not be the same one.
        return limit with
        {
            HoursLeftLow = accounts.Min(account => account.HoursLeftLow),
            HoursLeftHigh = accounts.Min(account => account.HoursLeftHigh),
        };
    }

    private static TwoLives? SideBySide(PartLife part, AccountForecast[] accounts)
    {
        ILookup<bool, AccountForecast> isCounter = accounts.ToLookup(account => account.CountedIn is not null);
        if (isCounter.Count < 2)
        {
            return null;
        }

        double? flightHours = part
            .Rosters.SelectMany(roster => roster.Runs)
            .Where(run => run.Hours > 0 && !run.IsFill)
            .Average(run => (double?)run.Hours);
        OneLife Life(AccountForecast limit) =>
            new(limit.Area, 1 - limit.ShareLeft, limit.HoursLeft, limit.HoursLeft / flightHours);
        return new(Life(Limit([.. isCounter[true]])), Life(Limit([.. isCounter[false]])));
    }

    private static double HoursToInitiation(AccountLife life, UsageRate rate)
    {
        double released = life.Table!.ReleasedLife;
        return rate.Hours(0, rate.RegimeChange > 0 ? Math.Min(rate.RegimeChange, released) : released);
    }

    private static bool IsEnough(Usage usage) => usage is { Runs: >= LeastRuns, Hours: > 0 };

    private static double? Pace(IEnumerable<LedgerRun> runs)
    {
        (DateTime first, DateTime last, double hours, double lastHours) = (DateTime.MaxValue, DateTime.MinValue, 0, 0);
        foreach (LedgerRun run in runs)
        {
            if (run.StartUtc is { } start)
            {
                first = start < first ? start : first;
                (last, lastHours) = start > last ? (start, run.Hours) : (last, lastHours);
                hours += run.Hours;
            }
        }

        return (last - first).TotalDays is >= LeastDays and var days && hours > lastHours
            ? (hours - lastHours) / days
            : null;
    }

    /// <summary>
    /// How the rate varies with the life used, up to a factor: from recorded flights, else the fleet's two β, else the
    /// tables'.
    /// </summary>
    private Func<double, double> Shape(AccountLife life, double change)
    {
        if (Usage.Typical(life) is { } typical && typical.DamagePerFlight(0) > 0 && typical.DamagePerFlight(change) > 0)
        {
            return typical.DamagePerFlight;
        }

        (Usage before, Usage after) = (Usage.OfFleet(life, false), Usage.OfFleet(life, true));
        double ratio =
            IsEnough(before) && IsEnough(after)
                ? after.Beta().PerHour / before.Beta().PerHour
                : life.Table!.PropagationBetaPerHour / life.Table.InitiationBetaPerHour;
        return consumed => consumed >= change && double.IsFinite(ratio) && ratio > 0 ? ratio : 1;
    }

    public PartForecast Of(PartLife part)
    {
        var rates = part.Accounts.Select(life => (Life: life, Found: RateOf(life))).ToArray();
        AccountForecast[] accounts = [.. rates.Select(each => OfAccount(each.Life, each.Found))];
        AccountForecast limit = Limit(accounts);
        double WholeLifeHours(Func<AccountLife, UsageRate, double> hours) =>
            rates
                .Where(each => each.Life is { Table: not null, IsCounter: false })
                .Select(each => hours(each.Life, each.Found.Rate))
                .DefaultIfEmpty(double.NaN)
                .Min();
        double monitored = WholeLifeHours((life, rate) => rate.Hours(0, life.Table!.ReleasedLife));
        double toInitiation = WholeLifeHours(HoursToInitiation);
        double byFixedBeta = WholeLifeHours(
            (life, _) => UsageRate.Fixed(life.Table!).Hours(0, life.Table!.ReleasedLife)
        );
        return new PartForecast(
            part.Key.Type,
            part.Key.Part,
            part.Key.Serial,
            part.Engine.Serial,
            part.IsFitted,
            part.IsScrapped,
            part.Hours,
            limit,
            accounts,
            DateAfter(part, limit.HoursLeft),
            DateAfter(part, limit.HoursLeftLow),
            DateAfter(part, limit.HoursLeftHigh),
            WholeLife.Finite(monitored - toInitiation),
            WholeLife.Finite(monitored - byFixedBeta)
        )
        {
            SideBySide = SideBySide(part, accounts),
        };
    }

    /// <summary>Null for a part that is not fitted, an engine whose pace is not known, or a date too far off.</summary>
    private DateTime? DateAfter(PartLife part, double? hours)
    {
        double? days = hours / _hoursPerDay.GetValueOrDefault(part.Engine, _givenHoursPerDay);
        if (!part.IsFitted || days is not < MostDays)
        {
            return null;
        }

        return (_fleet.LastKnown(part) ?? DateTime.UtcNow).AddDays(days.Value).Date;
    }
}
