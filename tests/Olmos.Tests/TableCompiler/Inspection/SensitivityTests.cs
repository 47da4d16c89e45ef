using System.Text.Json.Nodes;
using Olmos.Cli.Common;
using Olmos.Core.Accounts;
using Olmos.Core.Tables;
using Olmos.Flights.Replays;
using Olmos.TableCompiler;
using Olmos.TableCompiler.Inspection;

namespace Olmos.Tests.TableCompiler.Inspection;

[TestClass]
public class SensitivityTests
{
    private const int Shaft = 0;
    private const int Bore = 1;
    private const double None = double.NaN;

    private static readonly string Small = Repo.Sample("small.toml");
    private static readonly EngineTables Tables = ModelCompiler.Open(Small).Tables;

    [TestMethod]
    public void TheShaftsDamageGoesWithTheTenthPowerOfSpeedAndWithNoTemperature()
    {
        JsonNode sensitivity = Tool.Json("tables", "inspect", Small)["sensitivity"];
        double Change(string sensor, string side) => sensitivity["sensors"][sensor]["accounts"]["shaft"][side].Number();
        Assert.AreEqual(1, sensitivity["flight_damage"]["shaft"].Number(), 1e-9);
        Assert.AreEqual(100 * (Math.Pow(0.99, 10) - 1), Change("n2", "low_pct"), 1e-6);
        Assert.AreEqual(100 * (Math.Pow(1.01, 10) - 1), Change("n2", "high_pct"), 1e-6);
        Assert.AreEqual(0, Change("tat", "low_pct"));
        Assert.AreEqual(0, Change("egt", "high_pct"));
        Tool.Ok("tables", "inspect", Small).Says("n2 by 1 %", "tat by 10 K", "egt by 1 %", "-9.6 / +10.5");
    }

    [TestMethod]
    public void AnAreaThatStaysInCompressionBooksNothingAndHasNoChange()
    {
        using var scratch = new Scratch();
        string model = scratch.Edit(Small, "centrifugal_mpa = 1000", "centrifugal_mpa = 1000\nassembly_mpa = -1100");
        JsonNode change = Tool.Json("tables", "inspect", model)["sensitivity"]["sensors"]["n2"]["accounts"]["shaft"];
        Assert.IsNull(change["low_pct"]);
        Tool.Ok("tables", "inspect", model).Says("n/a");
    }

    [TestMethod]
    public void SignalsWithoutASubstituteFollowTheCoreSpeed()
    {
        using var scratch = new Scratch();
        string model = scratch.Edit(
            Small,
            "substitute = \"exhaust\"\ncross_check = { below = 250, above = 300, source_above = 50 }",
            "\n[signals.fan]\nkind = \"speed\"\nrange = [-2, 115]\nmax_rate_per_s = 40",
            "part = \"rotor\"\nspeed = \"n2\"",
            "part = \"rotor\"\nspeed = \"fan\""
        );
        EngineTables tables = ModelCompiler.Open(model).Tables;
        CollectionAssert.AreEqual(new[] { 100, 288.15, 550, 100 }, StandardFlight.Steps(tables).MaxBy(step => step[0]));
        Sensitivity sensitivity = Sensitivity.Of(tables);
        Assert.AreEqual(
            100 * (Math.Pow(0.99, 10) - 1),
            sensitivity.Sensors["fan"].Accounts["shaft"].LowPct.Value,
            1e-6
        );
        Assert.AreEqual(0, sensitivity.Sensors["n2"].Accounts["shaft"].LowPct);
    }

    [TestMethod]
    public void EverySampleIsBelievedHeldThroughGapsAndFlownOnlyInARun()
    {
        double[] speeds = [None, 0, 29, 0, 40, 100, None, None, 50, 100, 10, None, 40, 90, None];
        double[] damage = Sensitivity.Damage(Tables, [.. speeds.Select(pct => new[] { pct, 288.15, None })]);

        // The restart at 40 % comes from 10 %, and a rest is counted after it.
        Assert.AreEqual(1 + Math.Pow(1 - 0.25, 5) + Math.Pow(0.16 - 0.01, 5) + Math.Pow(0.9, 10), damage[Shaft], 1e-9);
    }

    [TestMethod]
    public void AGasTemperatureThatWasNeverRecordedFollowsItsSubstitute()
    {
        double[][] steps = StandardFlight.Steps(Tables);
        Assert.AreEqual(288.15 + 700, steps.Max(step => step[2]), 1e-6);
        Assert.AreEqual(
            Sensitivity.Damage(Tables, steps)[Bore],
            Sensitivity.Damage(Tables, Sensitivity.Misread(steps, 2, _ => None))[Bore],
            1e-12
        );
    }

    [TestMethod]
    public void SoundFlightsBookWhatTheMonitorBooks()
    {
        EngineTables tables = BuiltIn.Tables.Tables;
        double[][] steps =
        [
            .. BuiltIn.Mission("transport", tables).Steps,
            .. BuiltIn.Mission("transport", tables).Steps,
        ];
        var replay = new Replay(new LifeAccounts(tables));
        replay.Fit(signal => !double.IsNaN(steps[0][signal]), new Dictionary<string, double>());
        replay.Begin(0);
        Array.ForEach(steps, replay.Step);
        replay.End();
        foreach ((int account, double damage) in Sensitivity.Damage(tables, steps).Index())
        {
            string name = tables.AreaName(account);
            Assert.AreEqual(replay.Runs.Sum(run => run.Report.Of(name).Damage), damage, 1e-3 * damage, name);
        }
    }
}
