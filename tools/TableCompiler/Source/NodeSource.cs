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
    (int Node, PowerLaw D)[] Conduction,
    (int Gas, PowerLaw C)[] OtherGases
)
{
    private const int CheckedSpeeds = 460;

    /// <summary>The a of a leading temperature that is the gas's at once.</summary>
    public static PowerLaw NoLag => new(1, 0, 0);

    /// <summary>The b of a node that sees its gas as it is.</summary>
    public static Curve WholeGas { get; } = new([0], [1]);

    public static NodeSource Read(string name, TomlSection table, Names names, SignalSource[] signals)
    {
        table.Allow("speed", "gas", "a", "b", "c", "other_gases", "conduction");
        Curve b = table.Find("b") is { } rows
            ? Curves.Of(Limits.Rows(rows).RisingRows(1, "speed in percent", "b"))
            : WholeGas;
        if (b.Y.Any(value => value is <= 0 or > 5))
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
            table.Find("a") is { } a ? PowerLaw.Read(a) : NoLag,
            b,
            PowerLaw.Read(table["c"]),
            [.. links.Select(link => (link.Node, PowerLaw.Read(link.Value)))],
            [
                .. table
                    .EntriesOf("other_gases")
                    .Select(gas => (names.HeatSource(gas.Key, gas.Value), PowerLaw.Read(gas.Value))),
            ]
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

            Checked(table.Find("a") ?? table["c"], "a", A.At(speedPct));
            double sum = Checked(table["c"], "c", C.At(speedPct));
            for (int k = 0; k < links.Length; k++)
            {
                sum += Checked(links[k].Value, "d", Conduction[k].D.At(speedPct));
            }

            for (int k = 0; k < OtherGases.Length; k++)
            {
                sum += Checked(table.EntriesOf("other_gases")[k].Value, "c", OtherGases[k].C.At(speedPct));
            }

            Checked(table["c"], OtherGases.Length == 0 ? "c plus every d" : "every c plus every d", sum);
        }
    }
}
