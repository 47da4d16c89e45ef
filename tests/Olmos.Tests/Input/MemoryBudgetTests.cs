using System.Text.Json.Nodes;
using Olmos.Fleet.Ledger;

namespace Olmos.Tests.Input;

/// <summary>Limits that grow with the memory. An eighth of the stated cap keeps the files small.</summary>
[TestClass]
public sealed class MemoryBudgetTests : IDisposable
{
    private const int Cap = 64;
    private const string InTheCap = "in the 64 MiB of memory";

    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [TestMethod]
    public void ATallyIsRefusedOnlyWhereItDoesNotFit()
    {
        string path = History(1_000_000);
        Capped.Refusal(Cap, "cycles", path).Says("history.csv", "too many different cycles", InTheCap);
        string json = Capped.Ok(2 * Cap, "cycles", path, "--residue", "closed", "--json");
        Assert.AreEqual(500_000, JsonNode.Parse(json)["cycles"].AsArray().Sum(cycle => cycle["count"].Number()));
    }

    [TestMethod]
    public void AResidueThatNeverClosesIsRefused() =>
        Capped
            .Refusal(Cap, "cycles", Lines("widening.csv", 1_000_000, i => $"{(i % 2 == 0 ? i : -i)}"))
            .Says("widening.csv", InTheCap);

    [TestMethod]
    public void TheHistoriesOfAllLocationsCountTogether()
    {
        History(150_000);
        static string Location(string name) => $"[locations.{name}]\nfile = 'history.csv'\nunit = 'MPa'\n";
        Capped.Ok(Cap, Describe(Location("a"))).Says("75,000 cycles");
        Capped.Refusal(Cap, Describe(Location("a") + Location("b"))).Says("history.csv", "stresses", InTheCap);
    }

    [TestMethod]
    [DataRow("[locations.a]\nsteps_mpa = [[0, 100, 9e6]]")]
    [DataRow("[spectrum]\nflights = 20000\n[locations.a.missions.m]\nsteps_mpa = [[0, 100, 400]]")]
    public void AShortCaseThatExpandsTooFarIsRefused(string text) =>
        Capped.Refusal(Cap, Describe(text)).Says("case.toml", "too many stresses", InTheCap);

    [TestMethod]
    public void MissionsAndReplacementsHaveLimits()
    {
        static string Many(int count, Func<int, string> item) =>
            string.Join(",", Enumerable.Range(1, count).Select(item));
        const string Mission = "[locations.a.missions.m]\nstresses_mpa = [0, 1]\n";
        Tool.Refusal(Describe($"{Mission}also = [{Many(10_000, i => $"{i}")}]")).Says("case.toml", "10,000 missions");
        Tool.Refusal(Describe($"{Mission}replacements_mpa = [{Many(101, i => $"[{i}, 2]")}]"))
            .Says("case.toml", "100 replacements");
    }

    [TestMethod]
    public void AWideWaveformIsRefused()
    {
        string header = "time_s" + string.Concat(Enumerable.Range(0, 99).Select(i => $",adc{i} [V]"));
        string levels = string.Concat(Enumerable.Repeat(",1", 99));
        string path = Lines("wave.csv", 60_000, i => i == 0 ? header : $"{i}{levels}");
        Capped.Refusal(Cap, "bench", "unit", _scratch["unit"], "--play", path).Says("wave.csv", "rows", InTheCap);
    }

    [TestMethod]
    public void ALedgerIsRefusedOnlyWhereItDoesNotFit()
    {
        const string Copies =
            "WITH RECURSIVE n(i) AS (SELECT 3 UNION ALL SELECT i + 1 FROM n WHERE i < 250000) "
            + "INSERT INTO runs SELECT 1000 + i, write, roster, source, i, is_fill, start_utc + i, duration_s, "
            + "flight_s, "
            + "is_estimated, flags, damage FROM n, runs WHERE number = 1";
        string path = _scratch["fleet.db"];
        Tool.Ok("fleet", "import", path, Repo.Path("examples/reliability/download.json"));
        LedgerFile.Use(path, ledger => ledger.Execute($"{Copies}; COMMIT"), writes: true);
        Capped.Refusal(Cap, "fleet", "forecast", path).Says("fleet.db", "too many runs", InTheCap);
        Capped.Ok(2 * Cap, "fleet", "forecast", path).Says("TD-33");
    }

    [TestMethod]
    public void AChartOfManyDotsIsThinned()
    {
        string lives = Lines("lives.csv", 100_000, i => $"{1000 + i}");
        Tool.Ok("reliability", "safe-life", lives, "--svg", _scratch["lives.svg"]);
        Assert.IsInRange(10_000, 21_000, File.ReadAllText(_scratch["lives.svg"]).Split("<ellipse").Length - 1);
    }

    [TestMethod]
    public void RunningOutOfMemoryIsAPlainRefusal()
    {
        string path = _scratch.Write("list.toml", $"x = [{string.Concat(Enumerable.Repeat("1,", 2_000_000))}]");
        Assert.AreEqual(
            $"error: {path}: too large for the 64 MiB of memory that the program has",
            Capped.Refusal(Cap, "crack", "grow", path).TrimEnd()
        );
    }

    /// <summary>Every value is a reversal, and no two cycles are alike.</summary>
    private string History(int length)
    {
        var random = new Random(1);
        return Lines("history.csv", length, i => $"{60 * (i % 2) + 50 * random.NextDouble():0.000000}");
    }

    private string Lines(string name, int count, Func<int, string> line) =>
        _scratch.Write(name, string.Join('\n', Enumerable.Range(0, count).Select(line)) + "\n");

    private string[] Describe(string text) => ["spectrum", "describe", _scratch.Write("case.toml", text)];
}
