using Olmos.Analysis.Reliability;
using Olmos.Cases.Common;
using Olmos.Core.Tables;
using Olmos.Input.Delimited;
using Olmos.Reports;

namespace Olmos.Cases.Reliability;

/// <summary>
/// What `olmos reliability accounts` shows. What cannot be known is left blank, and never taken for zero.
/// </summary>
internal sealed class AccountsReport(AccountsFile file, CrackRisk risk) : ICaseReport
{
    private readonly Row[] _rows = [.. file.Accounts.Select(account => Row.Of(account, file.Tables, risk))];

    public IEnumerable<string> Warnings =>
        _rows
            .Where(row => row.Margins is null)
            .Select(row => WhyNoFactors(row.Account))
            .Concat(
                file.Tables.Rules.Counters.Select(counter =>
                    $"'{counter.Name}' of {counter.Part} is left out: a counter has no stress and no curve"
                )
            );

    private IEnumerable<(string Part, double? Probability, Row[] Rows)> Parts =>
        _rows.GroupBy(row => row.Account.Part).Select(part => (part.Key, AnyCrack(part), part.ToArray()));

    public object Json() =>
        new
        {
            risk.SdOfLn,
            risk.ShareAtSafeLife,
            Parts = Parts.ToDictionary(
                part => part.Part,
                part => new
                {
                    CrackProbability = part.Probability,
                    Accounts = part.Rows.ToDictionary(row => row.Account.Name, RowJson),
                }
            ),
        };

    public void Print(IDisplay display, DisplayUnits units)
    {
        display.Line(
            $"Tables: {file.Tables.Name} ({file.Tables.Checksum:x8}). Lives are in reference cycles, "
                + "or equivalent hours for creep."
        );
        display.Table(
            [
                "Part",
                "Account",
                ">Consumed",
                ">Life used, %",
                ">k_D",
                ">k_D,min",
                .. StrengthRow.Headers,
                ">Critical runs",
                ">P(crack)",
            ],
            _rows.Select(Cells)
        );
        display.Table(
            ["Part", ">Probability of a fatigue crack"],
            Parts.Select(part =>
                new[] { part.Part, part.Probability is { } known ? Numbers.Short(known) : "not known" }
            )
        );
        display.Line(
            $"Assumed: 1 part in {1 / risk.ShareAtSafeLife:#,0.##} has a crack at the initiation life, "
                + $"and ln life has a standard deviation of {risk.SdOfLn:G3}."
        );
    }

    public void Write(CsvWriter csv, DisplayUnits units)
    {
        csv.Row(
            "part",
            "account",
            "consumed",
            "released",
            "life_used_pct",
            "k_d",
            "k_d_min",
            "k_sigma",
            "k_sigma_exponential",
            "k_sigma_power",
            "critical_runs",
            "crack_probability"
        );
        foreach (Row row in _rows)
        {
            csv.Row(
                row.Account.Part,
                row.Account.Name,
                row.Account.Consumed,
                row.Account.Released,
                row.UsedPct,
                row.Margins?.Use.Durability,
                row.Margins?.Use.LeastDurability,
                row.Strength.OnCurve,
                row.Strength.Exponential,
                row.Strength.Power,
                row.CriticalRuns,
                row.CrackProbability
            );
        }
    }

    public IEnumerable<Chart> Charts(DisplayUnits units)
    {
        Row[] shown = [.. _rows.Where(row => row.CrackProbability is not null)];
        double last = shown.Select(row => row.InitiationPct!.Value).Append(200).Max();
        IEnumerable<double> usedPct = Enumerable.Range(0, 201).Select(i => last * i / 200);
        var chart = new Chart("Probability of a fatigue crack", "Initiation life used (%)", "Probability");
        chart.Line(null, usedPct.Select(pct => (pct, risk.Probability(pct, 100))), colour: 7);
        foreach (IGrouping<string, Row> part in shown.GroupBy(row => row.Account.Part))
        {
            chart.Dots(part.Key, part.Select(row => (row.InitiationPct!.Value, row.CrackProbability!.Value)), size: 4);
        }

        return [chart];
    }

    private static string WhyNoFactors(BookedAccount account)
    {
        string cause = account.Consumed is null ? "its life is not known" : "the tables lack it";
        return $"'{account.Name}' of {account.Part} has no factors, because {cause}";
    }

    // One area without a probability leaves the whole part without one.
    private static double? AnyCrack(IEnumerable<Row> part)
    {
        double?[] areas =
        [
            .. part.Where(row => !AccountTable.IsCreep(row.Account.Name)).Select(row => row.CrackProbability),
        ];
        return areas.Contains(null) ? null : CrackRisk.OfAny(areas.Select(each => each!.Value));
    }

    private static object RowJson(Row row) =>
        new
        {
            Unit = AccountTable.IsCreep(row.Account.Name) ? "reference_hours" : "reference_cycles",
            row.Account.Consumed,
            row.Account.Released,
            LifeUsedPct = row.UsedPct,
            Damage = Numbers.Finite(row.Margins?.Use.Damage),
            K_D = Numbers.Finite(row.Margins?.Use.Durability),
            K_D_Min = Numbers.Finite(row.Margins?.Use.LeastDurability),
            KSigma = row.Strength.ForJson(),
            KSigmaMin = StrengthRow.Of(row.Margins?.Strength, 1 / row.Margins?.Use.LeastDurability ?? 1).ForJson(),
            CriticalRuns = Numbers.Finite(row.CriticalRuns),
            row.CrackProbability,
        };

    private static string[] Cells(Row row) =>
        [
            row.Account.Part,
            row.Account.Name,
            row.Account.Consumed is { } consumed ? Numbers.Short(consumed) : "unknown",
            Numbers.Short(row.UsedPct),
            Numbers.Short(row.Margins?.Use.Durability),
            Numbers.Short(row.Margins?.Use.LeastDurability),
            .. row.Strength.Cells(),
            row.CriticalRuns is { } runs ? Numbers.Life(runs) : "",
            Numbers.Short(row.CrackProbability),
        ];

    private sealed record Row(
        BookedAccount Account,
        AccountMargins? Margins,
        double? InitiationPct,
        double? CrackProbability
    )
    {
        public double? UsedPct => 100 * Account.Consumed / Account.Released;

        public double? CriticalRuns => Account.Released / Account.PerRun;

        public StrengthRow Strength => StrengthRow.Of(Margins?.Strength, Margins?.Use.Damage ?? 1);

        public static Row Of(BookedAccount account, EngineTables tables, CrackRisk risk)
        {
            AccountTable? table = tables.Accounts.FirstOrDefault(each =>
                each.Part == account.Part && each.Name == account.Name
            );
            if (table is null || account.Consumed is not { } consumed)
            {
                return new Row(account, null, null, null);
            }

            // An area that is lifed by propagation alone is assumed to be cracked from new, which is no statement of
            // probability.
            double? pct = table is AreaTable { InitiationCycles: > 0 } area
                ? 100 * consumed / area.InitiationCycles
                : null;
            return new Row(
                account,
                AccountMargins.Of(table, consumed, account.Released),
                pct,
                pct is { } used ? risk.Probability(used, 100) : null
            );
        }
    }
}
