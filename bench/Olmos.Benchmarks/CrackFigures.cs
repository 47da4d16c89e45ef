using Olmos.Analysis.Cracks;
using Olmos.Analysis.Cracks.Geometries;
using Olmos.Analysis.Spectra;
using Olmos.Core.Materials.Growth;

namespace Olmos.Benchmarks;

/// <summary>
/// Cycle-by-cycle crack growth under a random history of 100,000 cycles, so that no block can be skipped.
/// </summary>
internal static class CrackFigures
{
    public static IEnumerable<Figure> Measure()
    {
        var random = new Random(1);
        var loads = new LoadBlock(
            new Reversals(Enumerable.Range(0, 300_000).Select(_ => 100 * random.NextDouble() - 10)).Rainflow()
        );
        CrackCase Panel(GrowthLaw law) =>
            new(new CentreCrack(150), new GrowthRate(law, -0.12), loads, 1) { FinalMm = 30 };
        CrackCase walker = Panel(new WalkerLaw(Math.Log(1e-8), 3, 0.6, 0, 60));
        CrackCase nasgro = Panel(new NasgroLaw(Math.Log(3e-8), 3, 0.5, 1, NewmanClosure.For(2, 0.3), 0.5, 60));
        var willenborg = new Willenborg(450, 3);
        (string Name, CrackCase Case)[] cases =
        [
            ("Walker", walker),
            ("Walker, retarded", walker with { Retardation = willenborg }),
            ("NASGRO, retarded", nasgro with { Retardation = willenborg }),
        ];
        double[] cycles = new double[cases.Length];
        double[] seconds = Figure.Seconds([
            .. cases.Select(
                (each, i) =>
                    (Action)(
                        () => cycles[i] = new CycleStepper(each.Case, GrowthEnd.Of(each.Case)).Run()!.Cycles!.Value
                    )
            ),
        ]);
        return cases.Select(
            (each, i) =>
                new Figure(
                    $"Crack growth ({each.Name}), million cycles a second",
                    cycles[i] / seconds[i] / 1e6,
                    $"{cycles[i]:N0} cycles",
                    AtLeast: 10
                )
        );
    }
}
