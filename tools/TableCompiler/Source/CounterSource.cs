using Olmos.Core.Tables;
using Olmos.Input;
using Olmos.Input.Toml;

namespace Olmos.TableCompiler.Source;

/// <summary>
/// A [counters.*] table that is the account of a part, with its weight for each of the model's blocks.
/// </summary>
internal sealed record CounterSource(
    string Name,
    string Part,
    bool IsInHours,
    double Released,
    double BetaPerHour,
    double PerRun,
    double[] Weights
)
{
    private static readonly string[] AccountKeys = ["part", "released_cycles", "released_hours", "beta_per_hour"];

    /// <summary>A table without a part is no account, and only a term of later sums.</summary>
    public static (BlockSource[] Blocks, CounterSource[] Counters) ReadAll(
        TomlSection source,
        Names names,
        SignalSource[] signals,
        EngineSource engine
    )
    {
        var blocks = new List<BlockSource>();
        var read = new List<(string Name, TomlSection Table, double[] Weights)>();
        var used = new HashSet<int>();
        foreach ((string name, TomlValue value) in Limits.Entries(source, "counters", 0, RulesTable.MostOfEach))
        {
            TomlSection table = value.Section();
            string rule = table.Variant("rule", BlockSource.KeysByRule, AccountKeys);
            double[] weights = new double[RulesTable.MostOfEach];
            if (rule != "sum")
            {
                weights[blocks.Count] = 1;
                blocks.Add(BlockSource.Read(rule, table, names, signals, engine.CoreSpeed));
            }

            foreach ((string term, TomlValue weight) in rule == "sum" ? table["terms"].Section().Entries : [])
            {
                int index = Spelling.Find(
                    "counter above this one",
                    term,
                    [.. read.Select(each => each.Name)],
                    weight.Error
                );
                used.Add(index);
                weights = [.. weights.Zip(read[index].Weights, (sum, each) => sum + weight.Positive() * each)];
            }

            if (AccountTable.IsCreep(name) || names.Areas.Contains(name, StringComparer.OrdinalIgnoreCase))
            {
                throw value.Error("an area or a creep account has this name too");
            }

            read.Add((Names.Checked(name, value), table, weights));
        }

        return (
            [.. blocks],
            [
                .. read.Where(
                        (each, i) => !used.Contains(i) || AccountKeys.Any(key => each.Table.Find(key) is not null)
                    )
                    .Select(each => Account(each.Name, each.Table, each.Weights[..blocks.Count], blocks)),
            ]
        );
    }

    private static CounterSource Account(string name, TomlSection table, double[] weights, List<BlockSource> blocks)
    {
        string part = Names.Checked(table["part"].Text(), table["part"]);
        TomlValue? hours = table.Find("released_hours");
        if (hours is not null && table.Find("released_cycles") is not null)
        {
            throw hours.Error("a counter has one released life, in cycles or in hours");
        }

        double Sum(Func<BlockSource, double> of) => blocks.Zip(weights, (block, weight) => weight * of(block)).Sum();
        (double perRun, double perHour) = (Sum(block => block.PerRun), Sum(block => block.PerHour));
        return perRun + perHour > 0
            ? new(
                name,
                part,
                hours is not null,
                (hours ?? table["released_cycles"]).Positive(),
                table.Find("beta_per_hour")?.Between(perHour, 1e6) ?? perHour,
                perRun,
                weights
            )
            : throw table.Error("it would never count anything: all of its weights are zero or missing");
    }
}
