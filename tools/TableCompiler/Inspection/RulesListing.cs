using Olmos.Core.Numerics;
using Olmos.Core.Tables;
using Olmos.TableCompiler.Numerics;

namespace Olmos.TableCompiler.Inspection;

/// <summary>The counters, the limits and the trend of a table image, for a <see cref="TableListing"/>.</summary>
internal static class RulesListing
{
    /// <summary>In the order of <see cref="BlockTable.Weights"/>.</summary>
    public static string[] Events => Source.BlockSource.KeysByRule["events"];

    /// <summary>Each level's value, in the unit that it was typed in, and its seconds.</summary>
    public static IEnumerable<(double Value, double Seconds)> Levels(LimitTable limit) =>
        limit.Levels.Zip(limit.Seconds, (level, seconds) =>
            (Math.Round((limit.Sign * level - limit.UnitOffset) / limit.UnitScale, 9), seconds)
        );

    public static IEnumerable<(string Table, (string, object)[] Entries)> Of(EngineTables tables)
    {
        RulesTable rules = tables.Rules;
        if (rules.TakeOffPct > 0)
        {
            yield return ("engine", [("takeoff_pct", rules.TakeOffPct), ("landed_pct", rules.LandedPct)]);
        }

        foreach (CounterTable counter in rules.Counters)
        {
            string key = $"counters.{counter.Name}";
            yield return (
                key,
                [
                    ("part", counter.Part),
                    (counter.IsInHours ? "released_hours" : "released_cycles", counter.ReleasedLife),
                    ("beta_per_hour", counter.InitiationBetaPerHour),
                ]
            );

            // An image keeps no names for the terms of a sum, which are numbered from 1.
            (BlockTable Block, double Weight)[] terms =
            [
                .. rules.Blocks.Zip(counter.Weights).Where(term => term.Second > 0),
            ];
            foreach ((int i, (BlockTable block, double weight)) in terms.Index())
            {
                yield return terms is [(_, 1)]
                    ? (key, Block(block, tables))
                    : ($"{key}.terms.{i + 1}", [("weight", weight), .. Block(block, tables)]);
            }
        }

        foreach (LimitTable limit in rules.Limits)
        {
            string key = $"limits.{limit.Name}";
            yield return (
                key,
                [
                    ("signal", tables.SignalName(limit.Signal)),
                    ("unit", limit.Unit),
                    ("during", limit.Phase.ToString().ToLowerInvariant()),
                    ("side", limit.Sign < 0 ? "low" : "high"),
                    .. Levels(limit).Select(level => ($"levels.at_{level.Value}", (object)level.Seconds)),
                ]
            );
            if (limit.WhenSignal >= 0)
            {
                yield return (
                    $"{key}.when",
                    [
                        ("signal", tables.SignalName(limit.WhenSignal)),
                        ("from", limit.WhenFrom),
                        ("below", limit.WhenBelow),
                    ]
                );
            }
        }

        if (rules.Trend is { } trend)
        {
            yield return (
                "trend",
                [
                    ("against", tables.SignalName(trend.Against)),
                    .. trend.Pressure < 0 ? [] : ((string, object)[])[("pressure", tables.SignalName(trend.Pressure))],
                    ("cruise_pct", trend.CruisePct),
                    ("steady_pct", trend.SteadyPct),
                ]
            );
        }
    }

    private static (string, object)[] Block(BlockTable block, EngineTables tables)
    {
        static IEnumerable<(string, object)> Rows(string key, Curve rows) =>
            rows.X.Zip(rows.Y, (x, y) => ($"{key}.at_{Digits.Significant(x, 13)}", (object)y));
        (string, object) signal = ("signal", tables.SignalName(block.Signal));
        return block.Kind switch
        {
            BlockKind.Events =>
            [
                ("rule", "events"),
                .. Events.Zip(block.Weights, (key, weight) => (key, (object)weight)),
            ],
            BlockKind.Thresholds =>
            [
                ("rule", "thresholds"),
                signal,
                ("high", block.High),
                .. Rows("from", block.Rows!),
            ],
            BlockKind.PeakAndDips =>
            [
                ("rule", "peak_and_dips"),
                signal,
                ("active_above", block.High),
                .. Rows("peak", block.Peaks!),
                .. Rows("dips", block.Rows!),
            ],
            _ => [("rule", "weighted_time"), signal, .. Rows("per_hour", block.Rows!)],
        };
    }
}
