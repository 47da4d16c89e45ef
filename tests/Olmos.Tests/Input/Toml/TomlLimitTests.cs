using Olmos.Core.Tables;

namespace Olmos.Tests.Input.Toml;

[TestClass]
public sealed class TomlLimitTests : IDisposable
{
    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [TestMethod]
    [DataRow("", "a.", 20_000, "a = 1", "more than 32 dotted parts")]
    [DataRow("[", "a.", 20_000, "a]", "more than 32 dotted parts")]
    [DataRow("[", "a", 201, "]", "limit of 200 characters")]
    [DataRow("x = ", "[", 70, "", "nested more than 32 deep")]
    [DataRow("x = ", "{a=", 70, "", "nested more than 32 deep")]
    [DataRow("x = [", "{},", 300_000, "]", "more than 300,000 keys and tables")]
    [DataRow("x = [", "{a=1,b=1},", 100_000, "]", "more than 300,000 keys and tables")]
    [DataRow("", "[[a]]\n", 300_000, "", "more than 300,000 keys and tables")]
    [DataRow("x = \"", "\\q", 100_001, "\"", "more than 100,000 backslashes")]
    [DataRow("", "#\n", 2_100_000, "", "over the limit of 4,194,304")]
    public void AFileBeyondALimitIsRefusedByName(string start, string repeated, int times, string end, string limit) =>
        Tool.Refusal(Compile(start + string.Concat(Enumerable.Repeat(repeated, times)) + end)).Says("big.toml", limit);

    [TestMethod]
    [DataRow("1,")]
    [DataRow("[],")]
    [DataRow("\n\n")]
    public void AListThatFillsTheLargestFileIsReadInTheCap(string item) =>
        Capped
            .Refusal(512, Compile($"x = [{string.Concat(Enumerable.Repeat(item, 4_194_000 / item.Length))}]"))
            .Says("unknown key 'x'");

    [TestMethod]
    public void AModelWithTheMostNodesAreasAndMaterialsCompilesAndOpensInTheCap()
    {
        string starter = File.ReadAllText(Repo.Path("tables/starter/model.toml"));
        string Table(string header) => starter[(starter.IndexOf(header) + header.Length)..].Split("\n[")[0];
        string Many(int count, Func<int, string> table) => string.Concat(Enumerable.Range(0, count).Select(table));
        string points = Many(300, row => $"[{1300 - 2 * row}, {3000 * Math.Pow(1.02, row):R}],");
        Capped.Ok(
            512,
            Compile(
                starter
                    + Many(254, i => $"\n[nodes.n{i}]{Table("[nodes.hub]").Split("conduction")[0]}")
                    + Many(127, i => $"\n[areas.a{i}]{Table("[areas.bore]").Replace("\"alloy\"", $"\"m{i % 63}\"")}")
                    + Many(63, i =>
                        $"\n[materials.m{i}]{Table("[materials.alloy]")}\n"
                        + $"[[materials.m{i}.sn]]\ntemperature_k = 300\npoints = [{points}]"
                    )
            )
        );
        Assert.AreEqual(128, EngineTables.Load(File.ReadAllBytes(_scratch["out.img"])).AreaCount);
        string[] flight = [Repo.Path("tables/starter/mission.toml"), "--tables", _scratch["out.img"]];
        Capped.Ok(512, ["fleet", "simulate", .. flight]).Says("a126");
    }

    [TestMethod]
    public void AnImageLargerThanAUnitTakesIsRefused() =>
        Tool.Refusal("tables", "inspect", _scratch.Write("big.img", [.. "OLMT"u8, .. new byte[600_000]]))
            .Says("big.img", "the limit is 524,288");

    private string[] Compile(string text) =>
        ["tables", "compile", _scratch.Write("big.toml", text), "-o", _scratch["out.img"]];
}
