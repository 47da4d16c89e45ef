using System.Text.Json.Nodes;
using Olmos.Core.Tables;

namespace Olmos.Tests.Releases;

/// <summary>Each release's files open as they did. The expected values are what that release itself printed.</summary>
[TestClass]
public class StoredFilesTests
{
    public static IEnumerable<string> Releases => ReleaseCopy.Releases;

    public static IEnumerable<(string, string)> Answers =>
        Releases.SelectMany(
            release => Directory.GetFiles(Repo.Sample($"{release}/answers")).Order(),
            (release, file) => (release, Path.GetFileName(file))
        );

    [TestMethod]
    [DynamicData(nameof(Answers))]
    public void ACommandKeepsItsJsonKeysAndTheLivesThatItReported(string release, string name)
    {
        using var copy = new ReleaseCopy(release);
        JsonNode answer = Read(copy[$"answers/{name}"]);
        if (answer["after"] is { } first)
        {
            Tool.Ok(copy.Words((string)first));
        }

        (int exit, string output, string error) = Tool.Run(copy.Words((string)answer["command"]));
        Assert.AreEqual((int)answer["exit"], exit, error + output);
        JsonNode now = answer["file"] is { } file ? Read(copy[(string)file]) : JsonNode.Parse(output);

        // A replay follows the start and the coast-down, which this release left out. That moves its short flight's
        // cycles by up to 3 %, and its few seconds of creep by 9 %.
        bool isCorrected = release == "release-0.1.0" && name.StartsWith("replay", StringComparison.Ordinal);
        double share = isCorrected ? 0.09 : JsonPromise.Rounding;
        Assert.AreEqual(
            "",
            string.Join("\n", JsonPromise.Breaches(answer["json"], now, answer["same"].Texts(), share))
        );
    }

    [TestMethod]
    [DataRow("""{"runs":[{"damage":1,"flags":["a"],"new":0}],"name":"y"}""", "")]
    [DataRow("""{"runs":[{"damage":1,"flags":["a"]}]}""", ".name (String) is gone")]
    [DataRow("""{"runs":[{"damage":1,"flags":"a"}],"name":"x"}""", ".runs[].flags (Array) is gone")]
    [DataRow("""{"runs":[{"damage":0.999,"flags":["a"]}],"name":"x"}""", ".runs[0].damage was 1 and is 0.999")]
    public void ThatCheckFindsALostKeyAnotherKindAndAnotherLife(string now, string breach)
    {
        var released = JsonNode.Parse("""{"runs":[{"damage":1,"flags":["a"]}],"name":"x"}""");
        Assert.AreEqual(breach, JsonPromise.Breaches(released, JsonNode.Parse(now), ["damage"]).FirstOrDefault() ?? "");
    }

    [TestMethod]
    [DataRow(1)]
    [DataRow(2)]
    public void AnImageOfEachVersionLoadsAndHoldsWhatItsSourceSays(int version)
    {
        using var copy = new ReleaseCopy("release-0.1.0");
        byte[] image = File.ReadAllBytes(copy[$"model-{version}.bin"]);
        Assert.AreEqual(version, BitConverter.ToUInt16(image, 4));
        Assert.AreEqual(version == 1 ? 3 : 4, EngineTables.Load(image).AccountCount);
        Tool.Ok(copy.Words($"tables compare model-{version}.bin model-{version}.toml"));
    }

    [TestMethod]
    [DynamicData(nameof(Releases))]
    public void APartIsFittedFromItsCardWithTheLifeOnIt(string release)
    {
        using var copy = new ReleaseCopy(release);
        const string Unit = "--port virtual:flash --key-file key.txt";
        JsonNode card = Read(copy["card.json"])["part"];
        Tool.Ok(copy.Words($"unit remove {card["part"]} -o other.json {Unit}"));
        Tool.Ok(copy.Words($"unit fit {card["part"]} {card["serial"]} --card card.json {Unit}"));
        JsonNode fitted = Tool.Json(copy.Words($"unit status {Unit}"))["parts"]
            .AsArray()
            .Single(part => (string)part["serial"] == (string)card["serial"]);
        Assert.AreEqual("", string.Join("\n", JsonPromise.Breaches(card, fitted, ["consumed_cycles"])));
    }

    [TestMethod]
    [DynamicData(nameof(Releases))]
    public void TheDownloadsMakeALedgerThatAgreesWithTheUnit(string release)
    {
        using var copy = new ReleaseCopy(release);
        Tool.Ok(["fleet", "import", copy["new.db"], .. Directory.GetFiles(copy[""], "download-*.json")]);
        AssertAgreesWithUnit(copy["new.db"], Read(copy["download-2.json"]));
    }

    [TestMethod]
    [DynamicData(nameof(Releases))]
    public void TheLedgerTakesALaterDownloadOfTheSameUnit(string release)
    {
        using var copy = new ReleaseCopy(release);
        Tool.Ok(copy.Words("unit download -o later.json --port virtual:flash"));
        Tool.Ok(copy.Words("fleet import ledger.bin later.json"));
        AssertAgreesWithUnit(copy["ledger.bin"], Read(copy["later.json"]));
    }

    [TestMethod]
    public void ALedgerOfSchema2KeepsItsLivesWhenItIsReadAndWhenItsEvidenceIsWeighedAgain()
    {
        using var scratch = new Scratch();
        string ledger = scratch["fleet.db"];
        File.Copy(Repo.Sample("schema2/ledger.bin"), ledger);
        JsonNode frozen = Read(Repo.Sample("schema2/forecast.json"));
        string[] same =
        [
            "runs",
            "type",
            "serial",
            "engine",
            "is_fitted",
            "is_scrapped",
            "consumed",
            "released",
            "is_known",
        ];
        string Breaches() =>
            string.Join("\n", JsonPromise.Breaches(frozen, Tool.Json("fleet", "forecast", ledger), same));
        Assert.AreEqual("", Breaches());
        Tool.Ok("fleet", "correct", ledger, "D-2", "--add", "bore=0", "--reason", "a write");
        Assert.AreEqual("", Breaches());
    }

    private static void AssertAgreesWithUnit(string ledger, JsonNode download)
    {
        JsonArray parts = Tool.Json("fleet", "forecast", ledger)["parts"].AsArray();
        foreach (JsonNode part in download["parts"].AsArray())
        {
            foreach (
                JsonNode account in parts
                    .Single(each => (string)each["serial"] == (string)part["serial"])["accounts"]
                    .AsArray()
            )
            {
                JsonNode onUnit = part["accounts"][(string)account["area"]];
                Assert.AreEqual(
                    (onUnit["consumed_cycles"] ?? onUnit["at_least_cycles"]).Number(),
                    account["consumed"].Number(),
                    1e-9
                );
            }
        }
    }

    private static JsonNode Read(string path) => JsonNode.Parse(File.ReadAllText(path));
}
