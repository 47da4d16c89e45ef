using System.Text.Json.Nodes;
using Olmos.Core.Tests.Rig;

namespace Olmos.Tests.Fleet.Reports;

/// <summary>The journal, the card and the check.</summary>
[TestClass]
public sealed class RecordViewTests : LedgerRig
{
    [TestMethod]
    public void TheJournalAndTheCardFollowAPartFromItsOpeningToItsLife()
    {
        BenchUnit first = Refit(Fly(NewUnit("A", consumed: 100), 2), "spare", 0);
        Import(Download(Fly(Refit(NewUnit("B", utc: 1_810_000_000), "A-rotor", 110), 1)), Download(first));
        Correct("A-rotor", 5, "--author", "Records");
        JsonArray lines = Tool.Json("fleet", "journal", Ledger, "A-rotor")["entries"].AsArray();
        Assert.AreEqual(
            "opening 100, installed 100, run 101, run 102, ended 102, unexplained 110, installed 110, run "
                + "111, correction 116",
            string.Join(", ", lines.Select(line => $"{line["kind"]} {line["totals"]["shaft"].Number():0.####}"))
        );
        Assert.IsTrue(lines.All(line => $"{line["import"]["author"]}" != "" && $"{line["import"]["reason"]}" != ""));
        JsonNode card = Tool.Json("fleet", "card", Ledger, "A-rotor");
        Assert.AreEqual(
            "A removed 2, B none 1",
            string.Join(
                ", ",
                card["installations"]
                    .AsArray()
                    .Select(each => $"{each["engine"]} {each["ending"]} {each["used"]["shaft"].Number():0.####}")
            )
        );
        Assert.AreEqual(3, (int)card["tables"].AsArray().Single()["runs"]);
        Tool.Ok("fleet", "card", Ledger, "A-rotor")
            .Says("8,884.0", "Opening", "from its card", "Records", "8.000 at shaft");
    }

    [TestMethod]
    public void TheCheckListsPartsNearTheirLimitUnexplainedLifeAndSilentUnits()
    {
        long today = DateTimeOffset.UtcNow.ToUnixTimeSeconds();
        Import(Download(Refit(NewUnit("A", utc: today), "near", 8200)));
        Tool.Ok("fleet", "check", Ledger).Says("PASS");
        Assert.AreEqual("near", Failed("--margin-pct", "9")["near_limit"].AsArray().Single()["serial"].ToString());

        // 800 cycles at β = 4.
        Tool.Ok("fleet", "check", Ledger, "--margin-hours", "199");
        Assert.HasCount(1, Failed("--margin-hours", "201")["near_limit"].AsArray());
        Import(Download(Refit(NewUnit("B", utc: today - 40 * 86_400), "B-rotor", 30)));
        JsonNode check = Failed();
        Assert.AreEqual("B", check["not_heard_from"].AsArray().Single()["engine"].ToString());
        Assert.AreEqual(30, check["unexplained"].AsArray().Single()["amount"].Number());
        Enter("settle", (string)check["unexplained"][0]["finding"]);
        Tool.Ok("fleet", "check", Ledger, "--silent-days", "41");
    }

    private JsonNode Failed(params string[] options)
    {
        (int exit, string output, _) = Tool.Run(["fleet", "check", Ledger, "--json", .. options]);
        Assert.AreEqual(1, exit);
        return JsonNode.Parse(output);
    }
}
