using Olmos.Core.Tables;
using Olmos.Flights.Runs;
using Olmos.Reports;

namespace Olmos.Flights.Reports;

/// <summary>One exceedance: against its ladder, and with the samples of every signal around it.</summary>
internal static class ExceedanceSection
{
    public const int Colour = 1;

    private const int LevelColour = 7;

    public static void Add(HtmlPage page, EngineTables tables, string label, RunReport run, ExceedanceReport exceedance)
    {
        LimitTable limit = tables.Rules.Limits.First(each => each.Name == exceedance.Limit);
        page.Heading(3, $"Run {label}: {exceedance.Limit}, from {RulesSummary.When(run, exceedance.StartS)}")
            .Paragraph(
                $"{exceedance.Signal} reached {ShownUnit.Text(exceedance.Peak, exceedance.Unit)}, and was "
                    + $"{RulesSummary.Passed(exceedance).Replace("\n", "; ")}.",
                isAlert: true
            )
            .Chart(Ladder(exceedance));
        if (exceedance.Snapshot is { } snapshot)
        {
            page.Chart(Around(exceedance, run, snapshot, ShownUnit.Of(limit)));
        }

        page.Table(
            [">Level", ">Allowed, s", ">Beyond it, s"],
            exceedance.Levels.Select(
                (level, i) =>
                    (
                        (IEnumerable<object>)
                            [ShownUnit.Text(level.Value, exceedance.Unit), $"{level.AllowedS}", $"{level.BeyondS}"],
                        i == exceedance.Level
                    )
            )
        );
        if (exceedance.Snapshot is not null)
        {
            AddSamples(page, tables, limit, exceedance.Snapshot);
        }
    }

    private static Chart NewChart(string title, string xLabel, ExceedanceReport exceedance) =>
        new(title, xLabel, $"{exceedance.Signal}, {ShownUnit.Symbol(exceedance.Unit)}") { Width = 540, Height = 320 };

    /// <summary>What the ladder forbids, and the times that were spent beyond each level.</summary>
    private static Chart Ladder(ExceedanceReport exceedance)
    {
        LevelReport[] levels = exceedance.Levels;
        double longestS = 1.15 * Math.Max(levels[0].AllowedS, levels[0].BeyondS);
        double furthest = exceedance.IsLow
            ? Math.Min(exceedance.Peak, levels[^1].Value)
            : Math.Max(exceedance.Peak, levels[^1].Value);
        double edge = furthest + 0.15 * (furthest - levels[0].Value);
        (double, double)[] Stair(LevelReport level, int i) =>
            [(i == 0 ? longestS : levels[i - 1].AllowedS, level.Value), (level.AllowedS, level.Value)];
        (double, double)[] spent =
        [
            .. levels.Where(level => level.BeyondS > 0).Select(level => (level.BeyondS, level.Value)),
            (0, exceedance.Peak),
        ];
        return NewChart("Against its ladder", "Seconds beyond", exceedance)
            .Band("not allowed", levels.SelectMany(Stair), [(longestS, edge), (levels[^1].AllowedS, edge)], Colour)
            .Line("flown", spent, 0, isDashed: true)
            .Dots(null, spent, 0, size: 5);
    }

    private static Chart Around(ExceedanceReport exceedance, RunReport run, SnapshotReport snapshot, ShownUnit unit)
    {
        double?[] samples = snapshot.Signals[exceedance.Signal];
        int middle = samples.Length / 2;
        Chart chart = NewChart(
            "Snapshot",
            $"Seconds from {RulesSummary.When(run, snapshot.StartS + middle)}",
            exceedance
        );
        foreach ((int i, LevelReport level) in exceedance.Levels.Index())
        {
            chart.Line(
                i == 0 ? "levels" : null,
                [(-middle, level.Value), (middle, level.Value)],
                LevelColour,
                isDashed: true
            );
        }

        (double, double)[] points =
        [
            .. samples.Select((value, i) => ((double)(i - middle), unit.From(value ?? double.NaN))),
        ];
        return chart.Line(exceedance.Signal, points, 0).Dots(null, points, 0);
    }

    /// <summary>Every other second, which fits a page.</summary>
    private static void AddSamples(HtmlPage page, EngineTables tables, LimitTable limit, SnapshotReport snapshot)
    {
        int count = snapshot.Signals.First().Value.Length;
        int[] seconds = [.. Enumerable.Range(0, count).Where(i => i % 2 == 0)];
        string[] Row(string signal, double?[] samples)
        {
            ShownUnit unit =
                signal == tables.SignalName(limit.Signal) ? ShownUnit.Of(limit) : ShownUnit.Of(tables, signal);
            return
            [
                $"{signal}, {unit.Name}",
                .. seconds.Select(i => samples[i] is { } value ? $"{unit.From(value):#,0.0}" : ""),
            ];
        }

        page.Table(
            ["Snapshot, s", .. seconds.Select(i => $">{i - count / 2:+0;-0;0}")],
            snapshot
                .Signals.Where(signal => signal.Value.Any(value => value is not null))
                .Select(signal => Row(signal.Key, signal.Value))
        );
    }
}
