using System.Text.Json.Nodes;

namespace Olmos.Tests.Support;

/// <summary>
/// A flight of the engine of all-rules.toml, as straight lines between corners. The other signals follow the core
/// speed unless a leg gives them.
/// </summary>
internal sealed class Sortie
{
    public const int Ng = 0;
    public const int T4 = 1;
    public const int Np = 2;

    private readonly List<double[]> _steps =
    [
        [0, 288.15, 0, 0, 288.15, 0],
    ];

    public static string Model => Repo.Sample("all-rules.toml");

    public double[][] Steps => [.. _steps.Select(step => step.ToArray())];

    /// <summary>The time of the last step so far.</summary>
    public double Now => (_steps.Count - 1) / 2.0;

    /// <summary>A start whose gas is at its hottest from 20 s on for a while, and then a minute at idle.</summary>
    public static Sortie Started(double hottestK = 950, double forS = 5) => new Sortie().Start(hottestK, forS);

    public static JsonNode[] Replay(double[][] steps, string model = null, int every = 1)
    {
        using var scratch = new Scratch();
        static string Cell(double value) => double.IsNaN(value) ? "" : $"{value:0.####}";
        IEnumerable<string> rows = steps
            .Select((step, i) => $"{i * 0.5},{string.Join(",", step.Select(Cell))}")
            .Where((_, i) => i % every == 0);
        string log = scratch.Write("log.csv", string.Join("\n", rows.Prepend("time_s,ng,t4 [K],np,tq,oat [K],ias")));
        return [.. Tool.Json("replay", log, "--tables", model ?? Model)["runs"].AsArray()];
    }

    public Sortie Start(double hottestK = 950, double forS = 5) =>
        Hold(10).To(15, 5, t4: 300).To(25, 5, t4: hottestK).To(50, forS, t4: hottestK).To(68, 10).Hold(60);

    public Sortie To(
        double ng,
        double seconds,
        double? t4 = null,
        double? np = null,
        double? tq = null,
        double? ias = null,
        double? oat = null
    )
    {
        double[] from = _steps[^1];
        double[] to =
        [
            ng,
            t4 ?? (ng < 20 ? 400 : 500 + 5 * ng),
            np ?? (ng < 60 ? ng / 2 : 100),
            tq ?? Math.Max(0, 2.5 * (ng - 60)),
            oat ?? from[4],
            ias ?? from[5],
        ];
        for (int i = 1; i <= 2 * seconds; i++)
        {
            _steps.Add([.. from.Zip(to, (a, b) => double.Lerp(a, b, i / (2 * seconds)))]);
        }

        return this;
    }

    public Sortie Hold(double seconds)
    {
        _steps.AddRange(Enumerable.Repeat(_steps[^1], (int)(2 * seconds)));
        return this;
    }

    public Sortie TakeOff(double ng = 100) => To(ng, 10).To(ng, 20, ias: 110).Hold(20).To(93, 10).Hold(30);

    public Sortie Dip(double ng, double backTo = 93) =>
        To(ng, 8, ias: 0.9 * _steps[^1][^1]).Hold(15).To(backTo, 8, ias: _steps[^1][^1] / 0.9).Hold(20);

    public Sortie Land() => To(68, 10).To(68, 20, ias: 0).Hold(30);

    public Sortie Stop() => To(68, 10).Hold(30).To(19, 15).To(0, 30).Hold(20);

    public JsonNode Run(string model = null, int every = 1) => Replay(Steps, model, every).Single();
}
