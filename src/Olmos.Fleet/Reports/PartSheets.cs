using Olmos.Fleet.Ledger;
using Olmos.Fleet.Lives;
using Olmos.Reports;

namespace Olmos.Fleet.Reports;

/// <summary>One installation, with what its runs used, by account and in the reference cycle in force.</summary>
internal sealed record InstallationUse(
    string Engine,
    DateTime? FromUtc,
    DateTime? UntilUtc,
    Ending Ending,
    int Runs,
    double Hours,
    Dictionary<string, double> Used
);

/// <summary>Life that is in no run: an opening, something unexplained, or a correction.</summary>
internal sealed record OtherLife(long Entry, string Kind, string Area, double Amount, string Note, Write Import);

/// <summary>A part's history in brief, for its card and for the fleet's report.</summary>
internal static class PartSheets
{
    public static string Words(Ending ending) =>
        ending switch
        {
            Ending.None => "Still fitted",
            Ending.Inferred => "Left, with no removal on record",
            _ => $"{ending}",
        };

    public static InstallationUse[] Uses(PartLife part)
    {
        static InstallationUse Use(Installation each, int runs, double hours, Dictionary<string, double> used) =>
            new(each.Engine, each.From, each.Until, each.Ending, runs, hours, used);

        // Most parts have had one installation, whose sums the rosters have already.
        if (part.Installations is [var only])
        {
            static double Used(AccountLife life) =>
                life.Columns.Sum(each =>
                    life.InForce(each.Roster.Totals.Damage[each.Column], each.Roster.ReferenceOf(each.Column))
                );
            return
            [
                Use(
                    only,
                    part.Rosters.Sum(each => each.Runs.Count),
                    part.Rosters.Sum(each => each.Totals.Hours),
                    part.Accounts.ToDictionary(life => life.Name, Used)
                ),
            ];
        }

        return
        [
            .. part.Installations.Zip(part.RunsByInstallation(), (each, own) =>
                Use(
                    each,
                    own.Count,
                    own.Sum(run => run.Hours),
                    part.Accounts.ToDictionary(life => life.Name, life => own.Sum(life.RunDamage()))
                )
            ),
        ];
    }

    public static OtherLife[] Others(PartLife part)
    {
        static IEnumerable<OtherLife> Of(AccountLife life) =>
            life
                .Bookings.Select(each => new OtherLife(
                    each.Number,
                    $"{each.Kind}",
                    life.Name,
                    life.InForce(each.Amount, each.Reference),
                    each.Note,
                    each.Write
                ))
                .Concat(
                    life.Corrections.Where(each => each.Amount != 0)
                        .Select(each => new OtherLife(
                            each.Number,
                            "Correction",
                            life.Name,
                            life.InForce(each.Amount, each.Reference),
                            each.Write.Reason,
                            each.Write
                        ))
                );
        return [.. part.Accounts.SelectMany(Of).OrderBy(each => each.Kind != $"{BookingKind.Opening}")];
    }

    public static Sheet Installations(PartLife part)
    {
        static string[] Row(InstallationUse use) =>
            [
                use.Engine,
                $"{use.FromUtc:yyyy-MM-dd}",
                $"{use.UntilUtc:yyyy-MM-dd}",
                Words(use.Ending),
                $"{use.Runs:N0}",
                $"{use.Hours:N1}",
                .. use.Used.Values.Select(Figures.Cycles),
            ];
        return new(
            "Installations",
            [
                "Engine",
                "From",
                "Until",
                "End",
                ">Runs",
                ">Hours",
                .. part.Accounts.Select(life => $">Used at {life.Name}"),
            ],
            [.. Uses(part).Select(Row)]
        );
    }

    public static Sheet BesideRuns(PartLife part)
    {
        static string[] Row(OtherLife each) =>
            [
                $"{each.Entry}",
                each.Kind,
                each.Area,
                Figures.Cycles(each.Amount),
                each.Note,
                $"{each.Import.Utc:yyyy-MM-dd}",
                each.Import.Author,
            ];
        return new(
            "Origin, corrections and other life",
            [">Entry", "Kind", part.Accounts.Heading(), ">Life", "Why", "Entered", "By"],
            [.. Others(part).Select(Row)]
        );
    }
}
