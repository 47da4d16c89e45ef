using System.Text.RegularExpressions;
using Olmos.Cli.Common;
using Olmos.Core.Tables;
using Olmos.Input.Toml;
using Olmos.TableCompiler;

namespace Olmos.Benchmarks;

/// <summary>What ten times the samples, nodes or areas cost.</summary>
internal static class ScalingFigures
{
    public static IEnumerable<Figure> Measure(string folder)
    {
        EngineTables demo = BuiltIn.Tables.Tables;
        (Workload few, Workload many) = (new(folder, flights: 3), new(folder, flights: 30));
        (EngineTables small, EngineTables nodes, EngineTables areas) = (Chain(24, 8), Chain(240, 8), Chain(24, 80));
        double[] s = Figure.Seconds(
            () => few.Replay(demo),
            () => many.Replay(demo),
            () => few.Step(small),
            () => few.Step(nodes),
            () => few.Step(areas)
        );
        yield return new(
            "Ten times the samples",
            s[1] / s[0],
            $"{s[1] * 1e3:0} ms and {s[0] * 1e3:0.0} ms",
            AtMost: 12
        );
        yield return new("Ten times the nodes", s[3] / s[2], $"{s[3] * 1e3:0} ms and {s[2] * 1e3:0.0} ms", AtMost: 12);
        yield return new("Ten times the areas", s[4] / s[2], $"{s[4] * 1e3:0} ms and {s[2] * 1e3:0.0} ms", AtMost: 12);
    }

    /// <summary>The demonstration engine's signals and materials, with discs of six nodes each.</summary>
    private static EngineTables Chain(int nodes, int areas)
    {
        string Neighbours(int i) =>
            string.Join(
                ", ",
                new[] { i - 1, i + 1 }.Where(j => j >= 0 && j / 6 == i / 6).Select(j => $"n{j} = [0.001, 0, 1]")
            );
        string model =
            Regex.Replace(
                BuiltIn.Text("demo.toml"),
                @"^\[(nodes|areas)\..*?(?=^\[)",
                "",
                RegexOptions.Singleline | RegexOptions.Multiline
            )
            + string.Concat(
                Enumerable
                    .Range(0, nodes)
                    .Select(i =>
                        $$"""

                            [nodes.n{{i}}]
                            speed = "n2"
                            gas = "compressor_exit"
                            a = [0.02, 0.1, 0.8]
                            b = [[0, 1], [100, 0.95]]
                            c = [0.0005, {{0.012 - 0.002 * (i % 6)}}, 0.8]
                            conduction = { {{Neighbours(i)}} }
                            """
                    )
            )
            + string.Concat(
                Enumerable
                    .Range(0, areas)
                    .Select(i =>
                        $$"""

                            [areas.a{{i}}]
                            part = "disc"
                            speed = "n2"
                            node = "n5"
                            material = "nickel"
                            centrifugal_mpa = {{700 + i}}
                            thermal_mpa_per_k = { n0 = 0.5, n2 = 0.3, n5 = -0.8 }
                            gate_mpa = 10
                            reference_cycle = { min_mpa = 0, max_mpa = 900, temperature_k = 500 }
                            initiation_cycles = 5000
                            beta_per_hour = { initiation = 2 }
                            """
                    )
            );
        return ModelCompiler.Compile(TomlFile.Parse(model, "chain")).Tables;
    }
}
