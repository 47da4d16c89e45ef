using Olmos.Core.Numerics;
using Olmos.Core.Tables;
using Olmos.Input.Toml;

namespace Olmos.TableCompiler.Source;

/// <summary>A [nodes.*] table.</summary>
internal sealed record NodeSource(
    string Name,
    int Speed,
    int Gas,
    PowerLaw A,
    Curve B,
    PowerLaw C,
    (int Node, PowerLaw D)[] Conduction
)
{
    private const int CheckedSpeeds = 460;

    public static NodeSource Read(string name, TomlSection table, Names names, SignalSource[] signals)
    {
        table.Allow("speed", "gas", "a", "b", "c", "conduction");
        double[][] b = Limits.Rows(table["b"]).RisingRows(1, "speed in percent", "b");
        if (b.Any(row => row[1] is <= 0 or > 5))
        {
            throw table["b"].Error("b scales a temperature in K, and must be above 0 and at most 5");
        }

        (int Node, TomlValue Value)[] links = names.ByNode(table, "conduction");
        if (links.FirstOrDefault(link => names.Nodes[link.Node] == name).Value is { } self)
        {
            throw self.Error("a node cannot be its own neighbour");
        }

        var node = new NodeSource(
            name,
            names.Signal(table["speed"], SignalKind.Speed),
            names.HeatSource(table["gas"]),
            PowerLaw.Read(table["a"]),
            Curves.Of(b),
            PowerLaw.Read(table["c"]),
            [.. links.Select(link => (link.Node, PowerLaw.Read(link.Value)))]
        );
        node.CheckStability(table, links, signals[node.Speed].High);
        return node;
    }

    /// <summary>
    /// With these bounds each new temperature is a weighted mean of old ones, so it can neither grow nor ring,
    /// however the speed changes.
    /// </summary>
    private void CheckStability(TomlSection table, (int Node, TomlValue Value)[] links, double highestPct)
    {
        for (int i = 0; i <= CheckedSpeeds; i++)
        {
            double speedPct = highestPct * i / CheckedSpeeds;
            double Checked(TomlValue where, string what, double value) =>
                value is >= 0 and <= 1
                    ? value
                    : throw where.Error(
                        $"the recurrence is unstable at {speedPct:0.#} % speed: {what} is {value:G4}, "
                            + "and must be from 0 to 1"
                    );

            Checked(table["a"], "a", A.At(speedPct));
            double sum = Checked(table["c"], "c", C.At(speedPct));
            for (int k = 0; k < links.Length; k++)
            {
                sum += Checked(links[k].Value, "d", Conduction[k].D.At(speedPct));
            }

            Checked(table["c"], "c plus every d", sum);
        }
    }
}
