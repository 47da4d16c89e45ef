using Olmos.Fleet.Forecasts;
using Olmos.Fleet.Ledger;
using Olmos.Fleet.Lives;
using Olmos.Reports;
using Olmos.Units.Downloads;

namespace Olmos.Fleet.Reports;

/// <summary>A set of tables with which some of a part's runs were booked. The ledger may lack its image.</summary>
internal sealed record TablesUse(
    string Checksum,
    string? Name,
    int Runs,
    DateTime? FirstUtc,
    DateTime? LastUtc,
    Dictionary<string, CycleReport> ReferenceCycles
);

/// <summary>A part's back-to-birth card.</summary>
/// <param name="Part">Where it is, and its life left.</param>
/// <param name="ReferenceCycles">What each account is counted in. A counter has none.</param>
/// <param name="Installations">Each of them.</param>
/// <param name="OtherLife">Its origin, its corrections and what is unexplained.</param>
/// <param name="Tables">Each version that booked to it, and those in force.</param>
/// <param name="Records">The figures that were given for it, and what was decided.</param>
/// <param name="Findings">The open ones about it, or about an engine in whose runs it has a share.</param>
internal sealed record BackToBirth(
    PartForecast Part,
    Dictionary<string, CycleReport> ReferenceCycles,
    InstallationUse[] Installations,
    OtherLife[] OtherLife,
    TablesUse[] Tables,
    PartRecord[] Records,
    OpenFinding[] Findings
)
{
    /// <summary>Those of its time, settled or not. Null if there are none.</summary>
    public ListedExceedance[]? Exceedances { get; init; }

    public static BackToBirth Of(FleetState fleet, PartLife part) =>
        new(
            new Forecaster(fleet, null).Of(part),
            CyclesOf(part.Accounts),
            PartSheets.Uses(part),
            PartSheets.Others(part),
            TablesOf(fleet, part),
            [.. PartRecords.Of(fleet.Journal, part.Key)],
            OpenFinding.Of(fleet.FindingsOf(part))
        )
        {
            Exceedances = ListedExceedance.Of(fleet, fleet.ExceedancesOf(part)) is [_, ..] some ? some : null,
        };

    public static string Title(PartLife part) =>
        $"{part.Key}, of type '{part.Key.Type}', "
        + (
            part.IsFitted ? $"is on engine {part.Engine}."
            : part.IsScrapped ? "is scrapped."
            : "is on no engine."
        );

    public Sheet[] Sheets(FleetState fleet, PartLife part)
    {
        string[] Life(AccountForecast account) =>
            [
                account.Area,
                .. account is { IsKnown: true, Released: { } released }
                    ? Figures.Life(account.Consumed, released)
                    : [$"over {Figures.Cycles(account.Consumed)}", $"{account.Released:N1}", "", "unknown"],
                Figures.Hours(account.HoursLeft),
                part.Accounts.First(life => life.Name == account.Area).Reference.Text(),
            ];
        static string[] Version(TablesUse use) =>
            [
                use.Checksum,
                use.Name ?? "(not in the ledger)",
                $"{use.Runs:N0}",
                $"{use.FirstUtc:yyyy-MM-dd}",
                $"{use.LastUtc:yyyy-MM-dd}",
                string.Join("\n", use.ReferenceCycles.Select(each => $"{each.Key}: {each.Value.Text()}")),
            ];
        return
        [
            new(
                "Life left",
                [part.Accounts.Heading(), ">Used", ">Released", ">Left", ">Share left", ">Hours left", "Counted in"],
                [.. Part.Accounts.Select(Life)]
            ),
            .. Part.SideBySide is null ? [] : new[] { ForecastTable.SideBySide([(part, Part)], fleet) },
            .. fleet.WatchesLimits ? [ListedExceedance.Sheet(fleet, fleet.ExceedancesOf(part))] : Array.Empty<Sheet>(),
            Sheet.OfFindings(fleet.FindingsOf(part)),
            PartSheets.BesideRuns(part),
            PartSheets.Installations(part),
            new(
                "Table versions",
                ["Checksum", "Name", ">Runs", "First", "Last", "Reference cycles"],
                [.. Tables.Select(Version)]
            ),
            PartRecords.Sheet(Records),
        ];
    }

    public string Html(FleetState fleet, PartLife part)
    {
        var page = new HtmlPage($"Back-to-birth card of {part.Key}");
        page.Paragraph($"{Title(part)} Made on {DateTime.UtcNow:yyyy-MM-dd}. {part.Accounts.Units()}");
        if (Tables.Any(use => use.Name == FleetReport.InventedEngine))
        {
            page.Paragraph("The demonstration engine is invented.");
        }

        if (Findings.Length > 0)
        {
            page.Paragraph(
                $"Open findings: {Findings.Length}. The figures may change when they are dealt with.",
                isAlert: true
            );
        }

        foreach (Sheet sheet in Sheets(fleet, part))
        {
            page.Heading(2, sheet.Title);
            _ = sheet.Rows.Length == 0 ? page.Paragraph("None.") : page.Table(sheet.Headers, sheet.Rows);
        }

        return page.ToString();
    }

    private static Dictionary<string, CycleReport> CyclesOf(IEnumerable<AccountLife> lives) =>
        lives.Where(life => !life.IsCounter).ToDictionary(life => life.Name, life => life.Reference);

    private static TablesUse[] TablesOf(FleetState fleet, PartLife part)
    {
        IEnumerable<TablesUse> inForce = part
            .Accounts.Where(life => life.Table is not null)
            .GroupBy(life => life.Tables)
            .Select(lives => new TablesUse(
                lives.Key,
                fleet.Journal.Tables[lives.Key].Name,
                0,
                null,
                null,
                CyclesOf(lives)
            ));
        TablesUse Use(IGrouping<string, LedgerRoster> rosters)
        {
            (LedgerRoster first, LedgerRun[] runs) = (rosters.First(), [.. rosters.SelectMany(each => each.Runs)]);
            var cycles = first
                .Columns.Index()
                .Where(each =>
                    each.Item.Part == part.Key.Part
                    && first.ReferenceOf(each.Index) is { } cycle
                    && cycle.CounterUnit() is null
                )
                .ToDictionary(each => each.Item.Name, each => first.ReferenceOf(each.Index)!);
            return new(
                rosters.Key,
                first.Image?.Name,
                runs.Length,
                runs.Min(run => run.StartUtc),
                runs.Max(run => run.StartUtc),
                cycles
            );
        }

        return
        [
            .. part
                .Rosters.Where(roster => roster.Tables.Length > 0 && roster.Runs.Count > 0)
                .GroupBy(roster => roster.Tables)
                .Select(Use)
                .OrderBy(use => use.FirstUtc)
                .UnionBy(inForce, use => use.Checksum),
        ];
    }
}
