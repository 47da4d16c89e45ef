using Olmos.Core.Encoding;
using Olmos.Core.Materials;
using Olmos.Core.Materials.Growth;
using Olmos.Core.Numerics;
using Olmos.TableCompiler.Numerics;

namespace Olmos.TableCompiler.Inspection;

/// <summary>
/// Lists a material by reading back the bytes that it writes, since its curves keep their constants to themselves.
/// </summary>
internal static class MaterialListing
{
    private static readonly (string Name, string[] Constants)[] Laws =
    [
        ("walker", ["n", "gamma"]),
        ("forman", ["n"]),
        ("nasgro", ["n", "p", "q", "closure_a0", "closure_a1"]),
        ("table", []),
    ];

    public static List<(string Key, object Value)> Of(Material material) =>
        [
            // The checksum covers whatever is not spelt out, such as the rows of a tabulated law.
            ("checksum", Checksum(material.Write)),
            .. material.Fatigue is { } fatigue ? Fatigue(Bytes(fatigue.Write)) : [],
            .. material.Growth is { } growth ? Growth(Bytes(growth.Write)) : [],
        ];

    public static string Checksum(Action<ByteWriter> write)
    {
        var writer = new ByteWriter();
        write(writer);
        writer.Checksum();
        return Convert.ToHexStringLower(writer.ToArray()[^4..]);
    }

    private static ByteReader Bytes(Action<ByteWriter> write)
    {
        var writer = new ByteWriter();
        write(writer);
        return new ByteReader(writer.ToArray());
    }

    public static double FromLn(double ln) => Digits.Significant(Math.Min(Portable.Exp(ln), double.MaxValue / 2), 12);

    private static IEnumerable<(string, object)> Fatigue(ByteReader image)
    {
        (var rule, double gamma) = ((MeanStressRule)image.Choice(2), image.Number());
        yield return ("mean_stress", rule == MeanStressRule.Goodman ? "goodman" : $"walker, gamma {gamma}");
        foreach (double kelvin in image.Rising(1))
        {
            Curve curve = image.Curve(0);
            if (curve.X.Length == 0)
            {
                yield return ($"sn.at_{kelvin}.manson_constants", image.Numbers(4));
            }
            else
            {
                yield return ($"sn.at_{kelvin}.stress_mpa", Array.ConvertAll(curve.X, FromLn));
                yield return ($"sn.at_{kelvin}.cycles", Array.ConvertAll(curve.Y, FromLn));
            }

            yield return ($"sn.at_{kelvin}.endurance_mpa", FromLn(image.Number()));
            if (image.Number() is var strength and not SnCurve.NoStrength)
            {
                yield return ($"sn.at_{kelvin}.ultimate_mpa", strength);
            }
        }
    }

    private static IEnumerable<(string, object)> Growth(ByteReader image)
    {
        foreach (double kelvin in image.Rising(1))
        {
            ByteReader law = Bytes(GrowthLaw.Read(image).Write);
            (string name, string[] constants) = Laws[law.Choice(Laws.Length)];
            yield return ($"growth.at_{kelvin}.law", name);
            yield return ($"growth.at_{kelvin}.threshold_mpa_sqrt_m", law.Number());
            if (law.Number() is var toughness and not GrowthLaw.NoToughness)
            {
                yield return ($"growth.at_{kelvin}.toughness_mpa_sqrt_m", toughness);
            }

            foreach (string constant in constants.Length == 0 ? [] : constants.Prepend("c"))
            {
                yield return ($"growth.at_{kelvin}.{constant}", constant == "c" ? FromLn(law.Number()) : law.Number());
            }
        }
    }
}
