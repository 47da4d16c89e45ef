using Tomlyn.Model;

namespace Olmos.Tests.Plain;

/// <summary>The damage of Köhl's figure 5, written down plainly.</summary>
internal static class PlainDamage
{
    public static double OfRun(
        TomlTable model,
        TomlTable area,
        double consumed,
        List<double> stress,
        List<double> kelvin
    )
    {
        TomlTable material = model.Table("materials").Table(area.Text("material"));
        TomlTable reference = area.Table("reference_cycle");
        Func<double, double, double, double> damage = (min, max, t) => 1 / Life(material, min, max, t);
        if (area.ContainsKey("crack_table") && consumed >= area.Number("initiation_cycles", 0))
        {
            double Column(int i) => PlainToml.Line(area.Rows("crack_table").Select(row => (row[1], row[i])), consumed);
            damage = (min, max, t) => Rate(material, Column(2) * min + Column(3), Column(2) * max + Column(3), t);
        }

        double highest = stress.Max();
        return PlainRainflow
                .Closed(stress)
                .Where(cycle => Math.Abs(stress[cycle.From] - stress[cycle.To]) >= area.Number("gate_mpa", 0))
                .Sum(cycle =>
                {
                    (int low, int high) =
                        stress[cycle.From] < stress[cycle.To] ? (cycle.From, cycle.To) : (cycle.To, cycle.From);
                    double t =
                        area.Text("cycle_temperature") == "highest"
                            ? stress[high] == highest && stress[low] == stress.Min()
                                ? kelvin.Max()
                                : Enumerable
                                    .Range(cycle.From, (cycle.To - cycle.From + stress.Count) % stress.Count + 1)
                                    .Max(i => kelvin[i % stress.Count])
                            : kelvin[high];
                    return stress[high] <= 0 ? 0 : damage(stress[low], stress[high], t);
                })
            / damage(reference.Number("min_mpa"), reference.Number("max_mpa"), reference.Number("temperature_k"));
    }

    private static double Life(TomlTable material, double min, double max, double kelvin)
    {
        TomlTable[] curves = material.List("sn");
        double AtTemperature(Func<TomlTable, double> value) =>
            PlainToml.Line(curves.Select(curve => (curve.Number("temperature_k"), value(curve))), kelvin);
        TomlTable rule = material.Table("mean_stress");
        double zeroMax = Math.Pow(max, 1 - rule.Number("gamma", 0.5)) * Math.Pow(max - min, rule.Number("gamma", 0.5));
        if (rule.Text("rule") == "goodman")
        {
            double ultimate = AtTemperature(curve => curve.Number("ultimate_mpa", material.Number("ultimate_mpa")));
            double reversed = (max - min) / 2 / (1 - Math.Max(0, (max + min) / 2) / ultimate);
            zeroMax = 2 * reversed / (1 + reversed / ultimate);
        }

        if (curves is [{ } only] && only.Table("manson") is { Count: > 0 } manson)
        {
            double limit =
                manson.Number("reversed_endurance_mpa")
                / (1 + manson.Number("reversed_endurance_mpa") / manson.Number("ultimate_mpa"));
            double ductility =
                manson.Number("modulus_mpa") * Math.Log(100 / (100 - manson.Number("area_reduction_pct")));
            return zeroMax / 2 <= limit
                ? double.PositiveInfinity
                : Math.Pow((ductility / (zeroMax / 2 - limit) - 1) / 4, 1 / manson.Number("exponent"));
        }

        double endurance = curves
            .Where(curve => AtTemperature(other => other == curve ? 1 : 0) > 0)
            .Min(curve => curve.Number("endurance_mpa", 0));
        return zeroMax < endurance
            ? double.PositiveInfinity
            : Math.Pow(
                10,
                AtTemperature(curve =>
                    PlainToml.Line(
                        curve.Rows("points").Select(p => (Math.Log10(p[0]), Math.Log10(p[1]))).Order(),
                        Math.Log10(zeroMax),
                        goesOn: true
                    )
                )
            );
    }

    private static double Rate(TomlTable material, double min, double max, double kelvin)
    {
        (double, double Rate)[] rates =
        [
            .. material.List("growth").Select(law => (law.Number("temperature_k"), Rate(law, min, max))),
        ];
        return rates.All(each => each.Rate == 0)
            ? 0
            : Math.Exp(PlainToml.Line(rates.Select(each => (each.Item1, Math.Log(each.Rate))), kelvin));
    }

    private static double Rate(TomlTable law, double min, double max)
    {
        (double range, double r, double c, double n, double threshold) = (
            max - min,
            min / max,
            law.Number("c"),
            law.Number("n"),
            law.Number("threshold_mpa_sqrt_m", 0)
        );
        if (max <= 0 || range <= threshold)
        {
            return 0;
        }

        if (law.Text("law") != "nasgro")
        {
            return c * Math.Pow(range * Math.Pow(1 - r, law.Number("gamma", 1) - 1), n);
        }

        (double alpha, double s) = (law.Number("alpha"), law.Number("max_over_flow_stress"));
        double a0 = (0.825 - 0.34 * alpha + 0.05 * alpha * alpha) * Math.Pow(Math.Cos(Math.PI * s / 2), 1 / alpha);
        double a1 = (0.415 - 0.071 * alpha) * s;
        double a3 = 2 * a0 + a1 - 1;
        double f =
            r >= 0 ? Math.Max(r, a0 + a1 * r + (1 - a0 - a1 - a3) * r * r + a3 * r * r * r)
            : r >= -2 ? a0 + a1 * r
            : a0 - 2 * a1;
        return c
            * Math.Pow((1 - f) / (1 - r) * range, n)
            * Math.Pow(1 - threshold / range, law.Number("p"))
            / Math.Pow(1 - max / law.Number("toughness_mpa_sqrt_m"), law.Number("q"));
    }
}
