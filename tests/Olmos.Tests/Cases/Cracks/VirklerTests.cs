using System.Text.Json.Nodes;
using Olmos.Tests.Plain;

namespace Olmos.Tests.Cases.Cracks;

/// <summary>The 68 panels of Virkler, Hillberry and Goel (1979).</summary>
[TestClass]
public sealed class VirklerTests : IDisposable
{
    private const string Panel =
        "[geometry]\nkind = 'centre_crack'\nwidth_mm = 152.4\n[loading]\nmin_mpa = 12.07\nmax_mpa = 60.35\n";

    private readonly Scratch _scratch = new();
    private readonly string _path = Repo.Shared("data/cracks/virkler.csv");

    private double[] Lives => [.. File.ReadLines(_path).Last().Split(',').Skip(1).Select(double.Parse)];

    public void Dispose() => _scratch.Dispose();

    [TestMethod]
    public void TheMeanCurveGivesTheKnownConstants()
    {
        JsonNode fit = Fit(Enumerable.Range(0, 68));
        Assert.AreEqual(2.877, fit["n"].Number(), 0.0005);
        fit["c_mm_mpa"].Number().IsNear(8.675e-8, 1e-4);
        Assert.AreEqual(257_164, fit["measured_mean_cycles"].Number(), 1);
    }

    [TestMethod]
    [DataRow(0)]
    [DataRow(1)]
    public void ALawFittedToEveryOtherPanelPredictsTheRest(int parity)
    {
        JsonNode fit = Fit(Enumerable.Range(0, 68).Where(i => i % 2 == parity));
        string path = _scratch.Write(
            "grow.toml",
            $"{Panel}[crack]\ninitial_mm = 9\nfinal_mm = 49.8\n[growth]\nlaw = 'paris'\nc = {fit["c_mm_mpa"]}\nn = "
                + $"{fit["n"]}\n"
        );
        Tool.Json("crack", "grow", path)["cycles"]
            .Number()
            .IsNear(Lives.Where((_, i) => i % 2 != parity).Average(), 0.03);
    }

    [TestMethod]
    public void TheOneIn750LifeLiesBelowEveryPanel()
    {
        JsonNode sample = Tool.Json(
            "reliability",
            "safe-life",
            _scratch.Write("lives.txt", string.Join('\n', Lives)),
            "--one-in",
            "750"
        );
        Assert.AreEqual(0.0694, sample["sd_of_ln"].Number(), 0.00005);
        double estimate = sample["quantiles"][0]["estimate"].Number();
        estimate.IsNear(257_164 * Math.Exp(-0.0694 * 0.0694 / 2 - 3.0038 * 0.0694), 1e-3);
        Assert.IsLessThan(Lives.Min(), estimate);
        Assert.IsLessThan(estimate, sample["quantiles"][0]["safe_life"].Number());
    }

    private JsonNode Fit(IEnumerable<int> panels) =>
        Tool.Json(
            "crack",
            "fit",
            _scratch.Write(
                "fit.toml",
                $"{Panel}[measurements]\nfile = '{_path}'\nsize_column = 1\nunit = 'mm'\ncycles_columns = "
                    + $"[{string.Join(", ", panels.Select(i => i + 2))}]\n"
            )
        );
}
