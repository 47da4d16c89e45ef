using Olmos.Cli.Common;
using Olmos.Core.Numerics;
using Olmos.Core.Tables;
using Olmos.Flights.Reports;
using Olmos.Flights.Runs;
using Olmos.TableCompiler.Inspection;

namespace Olmos.Cli.Tables;

/// <summary>
/// The counters, the limits and the trend of some tables, in words that can be held against the manual.
/// </summary>
internal static class RulesView
{
    public static void Print(Terminal terminal, EngineTables tables)
    {
        RulesTable rules = tables.Rules;
        if (rules.Counters.Length > 0)
        {
            terminal.Table(
                ["Part", "Counter", ">Released", "Counts"],
                rules.Counters.Select(counter => CounterRow(counter, tables))
            );
        }

        if (rules.Limits.Length > 0)
        {
            terminal.Table(["Limit", "Holds", "Allows"], rules.Limits.Select(limit => LimitRow(limit, tables)));
        }

        if (rules.Trend is { } trend)
        {
            terminal.Line(
                $"Trend: against {tables.SignalName(trend.Against)}, "
                    + (trend.Pressure < 0 ? "" : $"with the pressure {tables.SignalName(trend.Pressure)}, ")
                    + $"in cruise at {tables.SignalName(tables.Run.CoreSpeed)} {trend.CruisePct:0.#} % or more, "
                    + $"steady within {trend.SteadyPct} %."
            );
        }
    }

    private static string[] CounterRow(CounterTable counter, EngineTables tables) =>
        [
            counter.Part,
            counter.Name,
            $"{counter.ReleasedLife:#,0.#} {CountWords.UnitOf(counter)}",
            string.Join(
                "\n",
                tables
                    .Rules.Blocks.Zip(counter.Weights)
                    .Where(term => term.Second > 0)
                    .Select(term => (term.Second == 1 ? "" : $"{term.Second:G6} times: ") + Rule(term.First, tables))
            ),
        ];

    private static string Rule(BlockTable block, EngineTables tables)
    {
        string signal = tables.SignalName(block.Signal);
        string Rows(Curve rows, string relation) =>
            string.Join(", ", rows.X.Zip(rows.Y, (x, y) => $"{y:G6} {relation} {Value(x, block.Signal, tables)}"));
        string High() => Value(block.High, block.Signal, tables);
        return block.Kind switch
        {
            BlockKind.Events => string.Join(
                ", ",
                RulesListing
                    .Events.Zip(block.Weights)
                    .Where(each => each.Second > 0)
                    .Select(each => $"{each.Second:G4} a {each.First.Replace('_', ' ')}")
            ),
            BlockKind.Thresholds => $"each rise of {signal} to {High()}: {Rows(block.Rows!, "from up to")}",
            BlockKind.PeakAndDips => $"the peak of {signal}, from {High()}: {Rows(block.Peaks!, "up to")}\n"
                + $"each dip: {Rows(block.Rows!, "up to")}",
            _ => $"an hour, by {signal}: {Rows(block.Rows!, "at")}",
        };
    }

    private static string[] LimitRow(LimitTable limit, EngineTables tables)
    {
        string holds = FlagNames.Name(limit.Phase);
        if (limit.WhenSignal is >= 0 and var when)
        {
            SignalTable other = tables.Signals[when];
            holds +=
                $", with {other.Name}"
                + (limit.WhenFrom > other.Low ? $" from {Value(limit.WhenFrom, when, tables)}" : "")
                + (limit.WhenBelow <= other.High ? $" below {Value(limit.WhenBelow, when, tables)}" : "");
        }

        IEnumerable<string> levels = RulesListing
            .Levels(limit)
            .Select(level =>
                $"{ShownUnit.Text(level.Value, limit.Unit)} {(level.Seconds > 0 ? $"for {level.Seconds} s" : "never")}"
            );
        string side = limit.Sign < 0 ? "below" : "above";
        return [limit.Name, holds, $"{tables.SignalName(limit.Signal)} {side} {string.Join(", ", levels)}"];
    }

    private static string Value(double standard, int signal, EngineTables tables)
    {
        var unit = ShownUnit.Of(tables, signal);
        return ShownUnit.Text(unit.From(standard), unit.Name);
    }
}
