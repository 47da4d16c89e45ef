using Olmos.Core.Accounts;
using Olmos.Core.Tables;
using Olmos.Flights.Runs;
using Olmos.Reports;

namespace Olmos.Flights.Reports;

/// <summary>How much of one account's life is used, and how long the rest lasts at the usage so far.</summary>
/// <param name="Account">Its name.</param>
/// <param name="ShareUsed">Of the released life.</param>
/// <param name="RunsLeft">Null if the runs used none.</param>
/// <param name="HoursLeft">Of running; null likewise.</param>
internal sealed record LifeAtUsage(string Account, double ShareUsed, double? RunsLeft, double? HoursLeft)
{
    /// <param name="account">Its name.</param>
    /// <param name="consumed">Since new.</param>
    /// <param name="released">In the same unit.</param>
    /// <param name="runs">What each run booked to it, and how long that took.</param>
    public static LifeAtUsage Of(
        string account,
        double consumed,
        double released,
        IReadOnlyCollection<(double Booked, double Seconds)> runs
    )
    {
        double booked = runs.Sum(run => run.Booked);
        double times = Math.Max(0, released - consumed) / booked;
        return booked > 0 && double.IsFinite(times)
            ? new(account, consumed / released, times * runs.Count, times * runs.Sum(run => run.Seconds) / 3600)
            : new(account, consumed / released, consumed < released ? null : 0, consumed < released ? null : 0);
    }
}

/// <summary>
/// A part's life by the manual's count, and by its physical accounts. Each is the one that ends first.
/// </summary>
internal sealed record TwoLives(string Part, LifeAtUsage Counted, LifeAtUsage Physical)
{
    /// <summary>For each part that has accounts of both kinds.</summary>
    public static TwoLives[] Of(IEnumerable<(string Part, bool IsCounter, LifeAtUsage Life)> accounts) =>
        [
            .. from part in accounts
                .OrderBy(each => each.Life.RunsLeft ?? double.MaxValue)
                .ThenByDescending(each => each.Life.ShareUsed)
                .GroupBy(each => each.Part)
            let kinds = part.ToLookup(each => each.IsCounter, each => each.Life)
            where kinds.Count == 2
            select new TwoLives(part.Key, kinds[true].First(), kinds[false].First()),
        ];

    /// <summary>At the usage of some runs, which the accounts include.</summary>
    public static TwoLives[] Of(LifeAccounts accounts, IReadOnlyCollection<RunReport> runs) =>
        Of(
            accounts.Tables.Accounts.Select(
                (table, i) =>
                    (
                        table.Part,
                        table is CounterTable,
                        LifeAtUsage.Of(
                            table.Name,
                            accounts.ConsumedCycles(i),
                            table.ReleasedLife,
                            [.. runs.Select(run => (run.Of(table.Name)!.Damage, run.DurationS))]
                        )
                    )
            )
        );

    public static Listing Listing(IEnumerable<TwoLives> parts)
    {
        static string[] Cells(LifeAtUsage life) =>
            [
                life.Account,
                $"{Math.Ceiling(Math.Round(100_000 * life.ShareUsed, 6)) / 1000:0.000} %",
                Figures.Hours(life.RunsLeft),
                Figures.Hours(life.HoursLeft),
            ];
        string[] each = [">Used", ">Runs left", ">Hours left"];
        return new(
            "Two lives of one part, at this usage: by the manual's count, and by its physical account",
            ["Part", "Counter", .. each, "Physical", .. each],
            [.. parts.Select(part => (string[])[part.Part, .. Cells(part.Counted), .. Cells(part.Physical)])]
        );
    }
}
