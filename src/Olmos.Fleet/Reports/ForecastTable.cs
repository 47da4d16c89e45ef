using Olmos.Fleet.Forecasts;
using Olmos.Fleet.Lives;
using Olmos.Flights.Runs;
using Olmos.Reports;

namespace Olmos.Fleet.Reports;

/// <summary>Forecasts and β-factors as rows of text, for the terminal and the report alike.</summary>
internal static class ForecastTable
{
    public static readonly string[] PartHeaders =
    [
        "Part",
        "Serial",
        "Engine",
        "Limited by",
        ">Life left",
        ">Hours left",
        ">90 % band",
        ">Retires",
        ">At the earliest",
    ];

    public static readonly string[] GainHeaders = [">Hours gained: propagation", ">Hours gained: monitoring"];

    public static string[] BetaHeaders(FleetState fleet) =>
        [
            "Part",
            fleet.Accounts.Heading(),
            "Regime",
            ">Runs",
            ">Hours",
            ">β per hour",
            ">Scatter",
            ">Gentlest",
            ">Hardest",
            ">Tables' β",
        ];

    public static string[] Row(PartLife life, PartForecast part, FleetState fleet) =>
        [
            part.Part,
            fleet.Label(life.Key),
            life.Place,
            part.Limit.Area,
            Figures.ShareLeft(part.Limit.ShareLeft),
            Figures.Hours(part.Limit.HoursLeft),
            Band(part.Limit),
            $"{part.RetireUtc:yyyy-MM-dd}",
            $"{part.RetireEarliestUtc:yyyy-MM-dd}",
        ];

    public static string[] Gains(PartForecast part) =>
        [Figures.Hours(part.PropagationGainHours), Figures.Hours(part.MonitoringGainHours)];

    /// <summary>The gains are those of physical accounts, so a fleet on counters alone has none.</summary>
    public static bool HasGains(FleetState fleet) => fleet.Accounts.Any(life => !life.IsCounter);

    /// <summary>Two rows for each part that has both a counter and a physical account.</summary>
    public static Sheet SideBySide(IEnumerable<(PartLife Life, PartForecast Forecast)> parts, FleetState fleet)
    {
        IEnumerable<string[]> Rows(PartLife life, PartForecast part)
        {
            string[] Row(string way, OneLife one, string ratio) =>
                [
                    part.Part,
                    fleet.Label(life.Key),
                    way,
                    one.Account,
                    one.ShareUsed is { } share ? $"{Math.Ceiling(10_000 * share - 1e-6) / 100 + 0:0.00} %" : "unknown",
                    Figures.Hours(one.HoursLeft),
                    Figures.Hours(one.FlightsLeft),
                    ratio,
                    one.Account == part.Limit.Area ? "yes" : "",
                ];
            return part.SideBySide is { } both
                ? [Row("the manual", both.ByManual, ""), Row("physics", both.ByPhysics, $"{both.Ratio:0.00}")]
                : [];
        }

        return new(
            "Life by the manual and by physics",
            ["Part", "Serial", "By", "Account", ">Used", ">Hours left", ">Flights left", ">Ratio", "Limits the part"],
            [.. parts.SelectMany(each => Rows(each.Life, each.Forecast))]
        );
    }

    public static string Band(AccountForecast account) =>
        account.Basis == Basis.Tables && account.IsKnown ? "tables' β"
        : account.HoursLeftLow is null ? ""
        : $"{Figures.Hours(account.HoursLeftLow)} to {Figures.Hours(account.HoursLeftHigh)}";

    public static string[] Row(FleetBeta beta, FleetState fleet) =>
        [
            fleet.Types.Length > 1 ? $"{beta.Part} ({beta.Type})" : beta.Part,
            beta.Area,
            FlagNames.Name(beta.Regime),
            $"{beta.Measured.Runs:N0}",
            $"{beta.Measured.Hours:N1}",
            Figures.Cycles(beta.Measured.PerHour),
            $"{beta.Measured.Scatter:0 %}",
            Figures.Cycles(beta.Measured.LowestPerHour),
            Figures.Cycles(beta.Measured.HighestPerHour),
            $"{beta.TablesPerHour:G3}",
        ];
}
