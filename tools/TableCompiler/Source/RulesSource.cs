using Olmos.Core.Tables;
using Olmos.Input.Toml;

namespace Olmos.TableCompiler.Source;

/// <summary>The [counters.*], [limits.*] and [trend] tables.</summary>
internal sealed record RulesSource(
    double TakeOffPct,
    double LandedPct,
    BlockSource[] Blocks,
    CounterSource[] Counters,
    LimitSource[] Limits,
    TrendSource? Trend
)
{
    /// <summary>Null for a model that needs none of what came with them.</summary>
    public static RulesSource? Read(TomlSection source, Names names, SignalSource[] signals, EngineSource engine)
    {
        TomlSection table = source["engine"].Section();
        SignalSource core = signals[engine.CoreSpeed];
        double fullPct = Math.Min(100, core.High);
        double UpFromIdle(double share) => engine.IdlePct + share * Math.Max(0, fullPct - engine.IdlePct);
        double takeOffPct = table.Find("takeoff_pct")?.Between(engine.IdlePct, core.High) ?? UpFromIdle(0.7);
        double landedPct = table.Find("landed_pct")?.Between(engine.IdlePct, takeOffPct)
            ?? Math.Min(UpFromIdle(0.45), engine.IdlePct + 0.7 * (takeOffPct - engine.IdlePct));
        (BlockSource[] blocks, CounterSource[] counters) = CounterSource.ReadAll(source, names, signals, engine);
        LimitSource[] limits =
        [
            .. Source
                .Limits.Entries(source, "limits", 0, RulesTable.MostOfEach)
                .Select(entry =>
                    LimitSource.Read(
                        Names.Checked(entry.Key, entry.Value),
                        entry.Value.Section(),
                        names,
                        signals,
                        engine
                    )
                ),
        ];
        TrendSource? trend = source.Find("trend") is { } given
            ? TrendSource.Read(given.Section(), names, engine, landedPct)
            : null;
        bool isAny =
            counters.Length + limits.Length > 0
            || trend is not null
            || names.Kinds.Any(kind => kind >= SignalKind.Torque);
        return isAny ? new(takeOffPct, landedPct, blocks, counters, limits, trend) : null;
    }
}
