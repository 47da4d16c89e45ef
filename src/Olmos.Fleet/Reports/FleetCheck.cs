using Olmos.Fleet.Forecasts;
using Olmos.Fleet.Ledger;
using Olmos.Fleet.Lives;
using Olmos.Reports;

namespace Olmos.Fleet.Reports;

/// <summary>How close is too close, and how long too long.</summary>
/// <param name="Share">Of the released life.</param>
/// <param name="Hours">Flight hours, at the low end of the forecast's band.</param>
/// <param name="SilentDays">Since an engine's last download or recording.</param>
internal sealed record Margins(double Share, double? Hours, double SilentDays);

/// <summary>An account that is within the margin, or whose life is not known.</summary>
internal sealed record NearLimit(
    string Type,
    string Part,
    string Serial,
    string Engine,
    bool IsFitted,
    AccountForecast Account
);

internal sealed record UnexplainedEntry(
    long Entry,
    string Finding,
    string Type,
    string Part,
    string Serial,
    string Area,
    double Amount,
    string Note
);

/// <summary>An engine that has parts, with its unit if it has one. One that was never heard from has no date.</summary>
internal sealed record SilentEngine(string Type, string Engine, string? Unit, DateTime? LastHeardUtc);

/// <summary>What a scheduled job should tell someone of.</summary>
internal sealed record FleetCheck(
    NearLimit[] NearLimit,
    UnexplainedEntry[] Unexplained,
    SilentEngine[] NotHeardFrom,
    OpenFinding[] Findings
)
{
    public bool Passed => NearLimit.Length + Unexplained.Length + NotHeardFrom.Length + Findings.Length == 0;

    public static FleetCheck Of(FleetState fleet, Margins margins, DateTime now)
    {
        bool IsNear(AccountForecast account) =>
            !(account.ShareLeft > margins.Share) || (account.HoursLeftLow ?? account.HoursLeft) <= margins.Hours;
        HashSet<string> open = [.. fleet.Findings.Select(finding => finding.Id)];
        IEnumerable<UnexplainedEntry> Unexplained(AccountLife life) =>
            life
                .Bookings.Where(each => open.Contains(each.Finding ?? ""))
                .Select(each => new UnexplainedEntry(
                    each.Number,
                    each.Finding!,
                    life.Part.Type,
                    life.Part.Part,
                    life.Part.Serial,
                    life.Name,
                    life.InForce(each.Amount, each.Reference),
                    each.Note
                ));
        return new(
            [
                .. new Forecaster(fleet, null)
                    .Forecasts()
                    .Where(part => !part.IsScrapped)
                    .SelectMany(
                        part => part.Accounts.Where(IsNear),
                        (part, account) =>
                            new NearLimit(part.Type, part.Part, part.Serial, part.Engine, part.IsFitted, account)
                    ),
            ],
            [.. fleet.Parts.SelectMany(part => part.Accounts).SelectMany(Unexplained)],
            [
                .. LastHeard(fleet)
                    .Where(each => !((now - each.Since)?.TotalDays <= margins.SilentDays))
                    .Select(each => each.Engine)
                    .Distinct(),
            ],
            OpenFinding.Of(fleet.Findings)
        );
    }

    public Sheet[] Sheets(FleetState fleet)
    {
        string Label(string type, string serial) => fleet.Label(new PartKey(type, "", serial));
        string[] Near(NearLimit each) =>
            [
                each.Part,
                Label(each.Type, each.Serial),
                each.IsFitted ? each.Engine : "(removed)",
                each.Account.Area,
                Figures.ShareLeft(each.Account.ShareLeft),
                Figures.Hours(each.Account.HoursLeft),
            ];
        string[] Entry(UnexplainedEntry each) =>
            [
                $"{each.Entry}",
                each.Part,
                Label(each.Type, each.Serial),
                each.Area,
                Figures.Cycles(each.Amount),
                each.Finding,
            ];
        string[] Silent(SilentEngine each) =>
            [
                Label(each.Type, each.Engine),
                each.Unit ?? "(recordings)",
                each.LastHeardUtc is { } utc ? $"{utc:yyyy-MM-dd}" : "never",
            ];
        return
        [
            new(
                "Parts within the margin",
                ["Part", "Serial", "Engine", fleet.Accounts.Heading(), ">Life left", ">Hours left"],
                [.. NearLimit.Select(Near)]
            ),
            new(
                "Unexplained entries",
                [">Entry", "Part", "Serial", fleet.Accounts.Heading(), ">Life", "Finding"],
                [.. Unexplained.Select(Entry)]
            ),
            new("Not heard from", ["Engine", "Unit", "Last heard"], [.. NotHeardFrom.Select(Silent)]),
            Sheet.OfFindings(fleet.Findings),
        ];
    }

    /// <summary>
    /// A unit is heard by the ground's clock. A recording is as old as its flight, or its import if that is earlier or
    /// it has no date, so that neither an old card of logs nor a clock that runs ahead passes for news.
    /// </summary>
    private static IEnumerable<(SilentEngine Engine, DateTime? Since)> LastHeard(FleetState fleet)
    {
        (SilentEngine, DateTime?) Of(IGrouping<(EngineKey Engine, Readout? Unit), PartLife> parts)
        {
            (EngineKey engine, Readout? unit) = parts.Key;
            DateTime? heard = unit?.Utc
                ?? fleet
                    .Sources.ByEngine[engine]
                    .SelectMany(roster => roster.Runs)
                    .Max(run => run.EndUtc < run.Write.Utc ? run.EndUtc : run.Write.Utc);
            return (
                new(engine.Type, engine.Serial, unit?.Source, heard),
                heard ?? parts.Min(part => part.Installations[^1].From)
            );
        }

        return fleet.Parts.Where(part => part.IsFitted).GroupBy(part => (part.Engine, fleet.UnitOf(part))).Select(Of);
    }
}
