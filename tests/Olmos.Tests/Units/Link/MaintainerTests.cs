using System.Text.Json.Nodes;
using Olmos.Core.Tests.Rig;
using Olmos.Firmware.Hardware;
using Olmos.Firmware.Store;
using Olmos.Units.Downloads;
using Olmos.Units.Link;
using Olmos.Units.Virtual;

namespace Olmos.Tests.Units.Link;

/// <summary>What a maintainer meets at the command. The unit is on E-1, with the new parts S0 and S1.</summary>
[TestClass]
public sealed class MaintainerTests : IDisposable
{
    private const string Passphrase = "a passphrase";

    private static readonly byte[] Key = UnitWriter.KeyFrom(Passphrase);

    private readonly Scratch _scratch = new();

    public MaintainerTests()
    {
        using var flash = new FolderFlash(_scratch["unit"]);
        var unit = BenchUnit.Small(flash);
        unit.Do(ActionKind.SetEngine, BenchUnit.Text("E-1"));
        WithWriter(flash, unit.Key, writer => writer.SetKey(Key));
    }

    public void Dispose() => _scratch.Dispose();

    [TestMethod]
    public void ALowerLifeIsRefusedWithBothFiguresInTodaysReferenceCycleUnlessAReasonIsLogged()
    {
        Unit("remove", "rotor", "-o", _scratch["first.json"]);
        Unit("fit", "rotor", "R-1", "--consumed", "shaft=100");
        Unit("remove", "rotor", "-o", _scratch["card.json"]);

        // Half the reference stress on a slope of 5 makes the old unit 32 of the new.
        Unit("upload", "--tables", _scratch.Edit(Repo.Sample("small.toml"), "max_mpa = 1000,", "max_mpa = 500,"));
        Refusal("fit", "rotor", "r-1", "--consumed", "shaft=100").Says("3200.0", "'shaft'", "only 100.0", "--reason");
        Unit("fit", "rotor", " r\u20111", "--card", _scratch["card.json"]).Says("Fitted R-1 ", "3,200");
        Unit("remove", "rotor", "-o", _scratch["card.json"]);
        Refusal("fit", "rotor", "R-1", "--new", "--reason", " ").Says("a reason needs 1 to 120");
        Unit("fit", "rotor", "R-1", "--new", "--reason", "the card was another rotor's");
        Unit("download", "-o", _scratch["d.json"]).Says("fit_part R-1, with the reason: the card was another rotor's");
        JsonArray actions = JsonNode.Parse(File.ReadAllText(_scratch["d.json"]))["actions"].AsArray();
        Assert.AreEqual("the card was another rotor's", (string)actions[^1]["reason"]);
        Assert.IsFalse(actions[^3].AsObject().ContainsKey("reason"));
    }

    [TestMethod]
    public void TheUnitsOwnRefusalsAreExplainedAndItConvertsReferenceCyclesToo()
    {
        Unit("remove", "rotor", "-o", _scratch["first.json"]);
        Unit("fit", "rotor", "R-1", "--consumed", "shaft=100");
        Unit("remove", "rotor", "-o", _scratch["card.json"]);
        Unit("upload", "--tables", _scratch.Edit(Repo.Sample("small.toml"), "max_mpa = 1000,", "max_mpa = 500,"));
        Part part = PartCard.Read(_scratch["card.json"]).Fitted("R-1", _ => 50).ToPart();
        using var flash = new FolderFlash(_scratch["unit"]);
        WithWriter(flash, Key, writer =>
        {
            Assert.ThrowsExactly<LinkException>(() => writer.Fit(part)).Message.Says("3200.0", "only 1600.0");
            Assert.ThrowsExactly<LinkException>(() => writer.SetEngine("E-2")).Message.Says("remove", "--reason");
        });
    }

    [TestMethod]
    public void AnotherEngineIsRefusedWithThePartsAndBothWaysOut()
    {
        Refusal("set-engine", "E-2").Says("rotor S0, disc S1", "olmos unit remove", "--reason");
        Unit("set-engine", " e\u22121").Says("on engine E-1.");
        Unit("set-engine", "E-2 ", "--reason", "the module moved");
        Unit("download", "-o", _scratch["d.json"]).Says("set_engine E-2, with the reason: the module moved");
    }

    [TestMethod]
    public void ASerialNumberThatOnlyLooksLikeAKnownOneNeedsAReason()
    {
        Unit("remove", "rotor", "-o", _scratch["card.json"]);
        Refusal("fit", "rotor", "SO", "--new").Says("'SO' looks like 'S0'", "--reason");
        Refusal("fit", "rotor", "s1 ", "--new").Says("fitted already");
        Refusal("set-engine", "E1").Says("'E1' looks like 'E-1'");
        Tool.Run(Link("fit", "rotor", "SO", "--new", "--reason", "so stamped")).Error.Says("warning", "looks like");
        Unit("status").Says("SO");
    }

    [TestMethod]
    public void DownloadsFromDuringAndAfterUnreadableAccountsGiveALedgerEachRunOnce()
    {
        Fly();
        using (Lock("accounts.a"))
        using (Lock("accounts.b"))
        {
            Fly();
            Unit("download", "-o", _scratch["during.json"]).Says("Held:      1 runs");
            Refusal("fit", "rotor", "R", "--new").Says("cannot read", "--give-up");
            Refusal("set-engine", "E-1", "--give-up").Says("--reason");
        }

        Unit("download", "-o", _scratch["after.json"]);
        (Download during, Download after) = (
            Download.Read(_scratch["during.json"]),
            Download.Read(_scratch["after.json"])
        );
        Assert.Contains("accounts_unreadable", during.Health);
        Assert.AreEqual((1, 0, 1), (during.HeldRuns, during.RunCount, during.Runs.Length));
        Assert.AreEqual((null, 2, during.Runs[0].Unit), (after.HeldRuns, after.RunCount, after.Runs[1].Unit));
        Tool.Ok("fleet", "import", _scratch["f.db"], _scratch["during.json"], _scratch["after.json"]);
        JsonNode rotor = Tool.Json("fleet", "forecast", _scratch["f.db"])["parts"]
            .AsArray()
            .Single(part => (string)part["serial"] == "S0");
        Assert.AreEqual(2, rotor["limit"]["consumed"].Number(), 1e-9);
    }

    [TestMethod]
    public void AUnitThatCannotReadItsKeyNamesTheWayOutAndKeepsItsAccounts()
    {
        using (Lock("setup.a"))
        using (Lock("setup.b"))
        {
            Refusal("fit", "rotor", "R", "--new").Says("--give-up");
            Refusal("upload").Says("--give-up");
            Unit("set-engine", "E-1", "--give-up", "--reason", "unreadable for a week");
        }

        Unit("set-key");
        Unit("download", "-o", _scratch["d.json"]).Says("S0", "unreadable for a week");
    }

    private static void WithWriter(IFlash flash, byte[] key, Action<UnitWriter> action)
    {
        using var line = new VirtualLine("unit", new VirtualUnit(flash));
        action(new UnitWriter(new Exchange(line), key));
    }

    /// <summary>No one else can read the file meanwhile, but it can be deleted.</summary>
    private FileStream Lock(string name) =>
        new(
            _scratch[$"unit/olmos-{name}"],
            FileMode.Open,
            FileAccess.Read,
            OperatingSystem.IsWindows() ? FileShare.Delete : FileShare.None
        );

    private void Fly()
    {
        using var flash = new FolderFlash(_scratch["unit"]);
        new BenchUnit(flash, 1000).Go(0).Go(100, 1).Go(0, 14);
    }

    private string[] Link(params string[] args) =>
        ["unit", .. args, "--port", $"virtual:{_scratch["unit"]}", "--key-file", _scratch.Write("key", Passphrase)];

    private string Unit(params string[] args) => Tool.Ok(Link(args));

    private string Refusal(params string[] args) => Tool.Refusal(Link(args));
}
