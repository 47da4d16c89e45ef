using Olmos.Core.Materials.Growth;
using Olmos.Core.Numerics;
using Olmos.Input.Delimited;
using Olmos.Input.Toml;
using Olmos.Input.Units;

namespace Olmos.TableCompiler.Source;

/// <summary>
/// Reads a crack growth law. Its constants are for mm per cycle and K in MPa√m, unless it names other units.
/// </summary>
internal static class GrowthLawSource
{
    public static readonly UnitKey Threshold = UnitKey.Intensity("threshold");
    public static readonly UnitKey Toughness = UnitKey.Intensity("toughness");

    private static readonly Dictionary<string, string[]> KeysByLaw = new()
    {
        ["paris"] = ["c", "n"],
        ["walker"] = ["c", "n", "gamma"],
        ["forman"] = ["c", "n"],
        ["nasgro"] = ["c", "n", "p", "q", "alpha", "max_over_flow_stress"],
        ["table"] = ["r", "rows", "file"],
    };

    public static GrowthLaw Read(TomlSection table, ReadingOptions options, params string[] otherKeys)
    {
        string law = table.Variant(
            "law",
            KeysByLaw,
            ["rate_unit", "k_unit", .. Threshold.Keys, .. Toughness.Keys, .. otherKeys]
        );
        double threshold = Threshold.Find(table)?.NonNegative() ?? 0;
        double toughness = (law is "forman" or "nasgro" ? Toughness.In(table) : Toughness.Find(table))?.Positive()
            ?? GrowthLaw.NoToughness;
        if (threshold >= toughness)
        {
            throw Threshold.In(table).Value.Error("must be below the toughness");
        }

        (double rateScale, double kScale) = Scales(
            table,
            mustBeNamed: table.Find("file") is not null || Threshold.IsInInches(table) || Toughness.IsInInches(table)
        );
        if (law == "table")
        {
            return GrowthTableSource.Read(table, rateScale, kScale, threshold, toughness, options);
        }

        // Forman's denominator holds one power of K.
        double n = table["n"].Between(0.1, 20);
        double lnC =
            Portable.Ln(table["c"].Positive() * rateScale) - (law == "forman" ? n - 1 : n) * Portable.Ln(kScale);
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
                toughness
            ),
        };
    }

    /// <summary>
    /// What turns the law's rates into mm, and its K into MPa√m. A slip here changes a life many times over, so half an
    /// answer is refused.
    /// </summary>
    public static (double Rate, double K) Scales(TomlSection table, bool mustBeNamed)
    {
        (TomlValue? rate, TomlValue? k) = (table.Find("rate_unit"), table.Find("k_unit"));
        if (rate is not null && k is not null)
        {
            return (
                Unit.Get(Quantity.Length, rate.Text(), rate.Error).Scale,
                Unit.Get(Quantity.Intensity, k.Text(), k.Error).Scale
            );
        }

        return rate is null && k is null && !mustBeNamed
            ? (1, 1)
            : throw table.Error(
                "say which units the law is in, with both rate_unit (\"mm\", "
                    + "\"m\" or \"in\") and k_unit (\"mpa_sqrt_m\", \"mpa_sqrt_mm\" or \"ksi_sqrt_in\")"
            );
    }
}
