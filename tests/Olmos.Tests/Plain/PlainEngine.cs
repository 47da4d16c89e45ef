using Tomlyn.Model;

namespace Olmos.Tests.Plain;

/// <summary>Köhl's equations 1 to 3, written down as printed, with System.Math and no precomputing.</summary>
internal sealed class PlainEngine(TomlTable model, double intakeK)
{
    private Dictionary<string, double> _lead = model.Tables("nodes").ToDictionary(node => node.Name, _ => intakeK);

    public Dictionary<string, double> MetalK { get; private set; } =
        model.Tables("nodes").ToDictionary(node => node.Name, _ => intakeK);

    public PlainEngine Copy() => new(model, 0) { _lead = new(_lead), MetalK = MetalK };

    /// <summary>Takes so many steps with the signals held.</summary>
    public void Step(Dictionary<string, double> signals, int steps = 1)
    {
        var nodes = model
            .Tables("nodes")
            .Select(node =>
            {
                double pct = Math.Max(0, signals[node.Table.Text("speed")]);
                double Law(object efg) =>
                    PlainToml.Numbers(efg) is [var e, var f, var g] ? e + f * Math.Pow(pct / 100, g) : double.NaN;
                double b = node.Table.ContainsKey("b")
                    ? PlainToml.Line(node.Table.Rows("b").Select(row => (row[0], row[1])), pct)
                    : 1;
                return (
                    node.Name,
                    A: node.Table.TryGetValue("a", out object a) ? Law(a) : 1,
                    Source: b * Gas(node.Table.Text("gas"), signals),
                    C: Law(node.Table["c"]),
                    Others: node.Table.Table("other_gases")
                        .Select(gas => (K: Gas(gas.Key, signals), C: Law(gas.Value)))
                        .ToArray(),
                    Links: node.Table.Table("conduction").Select(link => (link.Key, D: Law(link.Value))).ToArray()
                );
            })
            .ToArray();
        for (int i = 0; i < steps; i++)
        {
            Dictionary<string, double> before = MetalK;
            MetalK = nodes.ToDictionary(
                node => node.Name,
                node =>
                {
                    _lead[node.Name] += node.A * (node.Source - _lead[node.Name]);
                    return before[node.Name]
                        + node.C * (_lead[node.Name] - before[node.Name])
                        + node.Others.Sum(gas => gas.C * (gas.K - before[node.Name]))
                        + node.Links.Sum(link => link.D * (before[link.Key] - before[node.Name]));
                }
            );
        }
    }

    public double Stress(TomlTable area, Dictionary<string, double> signals) =>
        area.Number("assembly_mpa", 0)
        + area.Number("centrifugal_mpa") * Math.Pow(signals[area.Text("speed")] / 100, 2)
        + area.Table("thermal_mpa_per_k").Sum(term => Convert.ToDouble(term.Value, null) * MetalK[term.Key])
        + area.Table("pressure_mpa_per_kpa").Sum(term => Convert.ToDouble(term.Value, null) * signals[term.Key]);

    private double Gas(string name, Dictionary<string, double> signals)
    {
        if (signals.TryGetValue(name, out double measured))
        {
            return measured;
        }

        TomlTable gas = model.Table("gas").Table(name);
        double theta = signals["tat"] / 288.15;
        if (gas.ContainsKey("points"))
        {
            double correctedPct = Math.Max(0, signals[gas.Text("speed")]) / Math.Sqrt(theta);
            return theta * PlainToml.Line(gas.Rows("points").Select(row => (row[0], row[1])), correctedPct, true);
        }

        return theta
            * (
                gas.Number("a")
                + gas.Number("b")
                    * Math.Pow(Math.Max(0, signals[gas.Text("speed")]) / 100 / Math.Sqrt(theta), gas.Number("c"))
            );
    }
}
