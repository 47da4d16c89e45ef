using Olmos.Core.Encoding;
using Olmos.Core.Tables;
using Olmos.TableCompiler.Source;

namespace Olmos.TableCompiler.Image;

/// <summary>Lays the manuals' rules out as <see cref="RulesTable"/> reads them.</summary>
internal sealed class RulesWriter(ByteWriter body)
{
    public void Write(RulesSource rules)
    {
        body.Numbers([rules.TakeOffPct, rules.LandedPct]);
        List(rules.Blocks, Block);
        List(rules.Counters, Counter);
        List(rules.Limits, Limit);
        body.Flag(rules.Trend is not null);
        if (rules.Trend is { } trend)
        {
            body.UInt16(trend.Against);
            body.OptionalIndex(trend.Pressure);
            body.Numbers([trend.CruisePct, trend.SteadyPct]);
        }
    }

    private void List<T>(T[] items, Action<T> write)
    {
        body.UInt16(items.Length);
        Array.ForEach(items, write);
    }

    private void Block(BlockSource block)
    {
        body.Byte((int)block.Kind);
        body.UInt16(block.Signal);
        body.Numbers(block.Weights);
        if (block.Kind != BlockKind.Events)
        {
            body.Number(block.High);
            body.Curve(Curves.Of(block.Rows));
        }

        if (block.Kind == BlockKind.PeakAndDips)
        {
            body.Curve(Curves.Of(block.Peaks));
        }
    }

    private void Counter(CounterSource counter)
    {
        body.Text(counter.Name);
        body.Text(counter.Part);
        body.Flag(counter.IsInHours);
        body.Numbers([counter.Released, counter.BetaPerHour, counter.PerRun, .. counter.Weights]);
    }

    private void Limit(LimitSource limit)
    {
        body.Text(limit.Name);
        body.UInt16(limit.Signal);
        body.Byte((int)limit.Phase);
        body.Flag(limit.IsLow);
        body.List([.. limit.Levels.Select(row => limit.IsLow ? -row[0] : row[0])]);
        body.Numbers([.. limit.Levels.Select(row => row[1])]);
        body.OptionalIndex(limit.When.Signal);
        body.Numbers([limit.When.From, limit.When.Below]);
        body.Text(limit.Unit.Name);
        body.Numbers([limit.Unit.Scale, limit.Unit.Offset]);
    }
}
