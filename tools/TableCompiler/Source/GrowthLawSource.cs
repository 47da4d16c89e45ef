using Olmos.Core.Damage.Laws;
using Olmos.Core.Numerics;
using Olmos.Input.Toml;

namespace Olmos.TableCompiler.Source;

/// <summary>Reads a crack growth law: mm per cycle, with K in MPa√m.</summary>
internal static class GrowthLawSource
{
    private const string Threshold = "threshold_mpa_sqrt_m";
    private const string Toughness = "toughness_mpa_sqrt_m";

    private static readonly Dictionary<string, string[]> KeysByLaw = new()
    {
        ["paris"] = ["c", "n"],
        ["walker"] = ["c", "n", "gamma"],
        ["forman"] = ["c", "n"],
        ["nasgro"] = ["c", "n", "p", "q", "alpha", "max_over_flow_stress"],
        ["table"] = ["r", "rows"],
    };

    public static GrowthLaw Read(TomlSection table, params string[] otherKeys)
    {
        string[] common = ["law", Threshold, Toughness, .. otherKeys];
        table.Allow([.. common, .. KeysByLaw.Values.SelectMany(keys => keys)]);
        string law = table["law"].OneOf([.. KeysByLaw.Keys]);
        if (table.Entries.FirstOrDefault(entry => !common.Concat(KeysByLaw[law]).Contains(entry.Key, StringComparer.OrdinalIgnoreCase)).Value is { } stray)
        {
            throw stray.Error($"does not apply to the law '{law}'");
        }

        double threshold = table.Find(Threshold)?.NonNegative() ?? 0;
        double toughness = (law is "forman" or "nasgro" ? table[Toughness] : table.Find(Toughness))?.Positive() ?? GrowthLaw.NoToughness;
        if (threshold >= toughness)
        {
            throw table[Threshold].Error("must be below the toughness");
        }

        if (law == "table")
        {
            return Tabulated(table, threshold, toughness);
        }

        double lnC = Portable.Ln(table["c"].Positive());
        double n = table["n"].Between(0.1, 20);
        return law switch
        {
            "paris" => new WalkerLaw(lnC, n, 1, threshold, toughness),
            "walker" => new WalkerLaw(lnC, n, table["gamma"].Between(0.01, 1), threshold, toughness),
            "forman" => new FormanLaw(lnC, n, threshold, toughness),
            _ => new NasgroLaw(
                lnC,
                n,
                table["p"].Between(0, 10),
                table["q"].Between(0, 10),
                NewmanClosure.For(table["alpha"].Between(1, 3), table["max_over_flow_stress"].Between(0, 0.99)),
                threshold,
                toughness),
        };
    }

    private static TabulatedLaw Tabulated(TomlSection table, double threshold, double toughness)
    {
        double[] ratios = table.Find("r")?.Numbers() ?? [0];
        if (ratios.Length == 0 || ratios[^1] >= 1 || ratios.Zip(ratios.Skip(1)).Any(pair => pair.Second <= pair.First))
        {
            throw table["r"].Error("out of order: the stress ratios must rise and stay below 1");
        }

        TomlValue value = Limits.Rows(table["rows"]);
        double[][] rows = value.RisingRows(2, ["mm per cycle", .. ratios.Select(r => $"ΔK at R = {r}")]);
        for (int i = 0; i < rows.Length; i++)
        {
            if (rows[i].Where((cell, column) => cell <= (i == 0 ? 0 : rows[i - 1][column])).Any())
            {
                throw value.List()[i].Error("out of order: rate and ΔK must be above zero and rise from row to row");
            }
        }

        return new TabulatedLaw(ratios, [.. ratios.Select((_, i) => Curves.LogLog(rows, i + 1, 0))], threshold, toughness);
    }
}
