using System.Text.Json.Nodes;
using Olmos.Cli.Common;
using Olmos.TableCompiler;

namespace Olmos.Tests.Cli.Demo;

[TestClass]
public sealed class StarterTests
{
    // The counts are worked by hand from each mission's legs.
    [TestMethod]
    [DataRow("turboprop", "power_turbine", (1 + (2 - 1) / 5.0) * 1.5, "overtorque", 1.10 * 1800)]
    [DataRow("turboshaft", "gas_generator", 1 + 0.06 + 0.2, "hot_start", 1118 - 273.15)]
    [DataRow("turbofan", "total_cycles", 1 + 1 / 4.0 + 1 / 40.0, "overtemperature", 1148 * 1.8 - 459.67)]
    public void ItsLogShowsACountAnExceedanceAndAReading(
        string engine,
        string counter,
        double cycles,
        string limit,
        double peak
    )
    {
        using var starter = new StarterFolder(engine);
        JsonNode run = starter.Run();
        Assert.AreEqual("limit_exceeded", run["flags"].Texts().Single());
        Assert.AreEqual(cycles, run["counters"][counter]["cycles"].Number(), 1e-9);
        JsonNode exceedance = run["exceedances"].AsArray().Single();
        Assert.AreEqual(limit, $"{exceedance["limit"]}");
        Assert.AreEqual(peak, exceedance["peak"].Number(), 1e-3);
        Assert.IsNotNull(run["trend"]);
        starter.Printed.Says("invented", $"olmos replay {starter.Flight} --tables {starter.Model}");
        CollectionAssert.AreEquivalent(
            ModelCompiler.Open(starter.Model).Tables.Signals.Select(signal => signal.Name).ToArray(),
            BuiltIn.Wiring(starter.Files["wiring.toml"]).Channels.Select(channel => channel.Signal).ToArray()
        );
    }

    [TestMethod]
    [DataRow("turboprop", "compressor", 1 + 1 / 3.0)]
    [DataRow("turboshaft", "gas_generator", 1.26)]
    [DataRow("turbofan", "total_cycles", 1.275)]
    public void ALogOfTheCoreSpeedAloneIsCountedAndSaysWhatWasNotWatched(string engine, string counter, double cycles)
    {
        using var starter = new StarterFolder(engine);
        string log = starter.Files.Write(
            "core.csv",
            string.Join('\n', File.ReadLines(starter.Flight).Select(line => string.Join(',', line.Split(',')[..2])))
        );
        Assert.AreEqual(cycles, starter.Run(log)["counters"][counter]["cycles"].Number(), 1e-9);
        (_, string text, string warnings) = Tool.Run("replay", log, "--tables", starter.Model);
        text.Says("No exceedance was seen", "Not always watched, for want of a signal: hot_start, overtemperature");
        warnings.Says("could not be watched throughout run 1");
    }

    [TestMethod]
    public void TheTurbopropReadsAGarminLogWithNoOption()
    {
        using var starter = new StarterFolder("turboprop");
        string Row(double[] v) =>
            $"2020-01-15, {TimeSpan.FromSeconds(36_000 + v[0]):hh\\:mm\\:ss}, -05:00, {v[6] - 273.15:0.0}, {v[7]:0.0}, "
            + $"{v[5] / 0.45359237 / 6.7:0.00}, {v[1] / 100:0.000}, {20 * v[2]:0}, {v[3] - 273.15:0.0}, {18 * v[4]:0}";
        string[] lines =
        [
            "#airframe_info, log_version=\"1.00\", airframe_name=\"Invented\",",
            "#yyy-mm-dd, hh:mm:ss, hh:mm, deg C, kt, gph, %, rpm, deg C, ft lbs",
            "Lcl Date, Lcl Time, UTCOfst, OAT, IAS, E1 FFlow, E1 NG, E1 NP, E1 ITT, E1 Torq",
            .. File.ReadLines(starter.Flight)
                .Skip(1)
                .Select(line => Array.ConvertAll(line.Split(','), double.Parse))
                .Where(values => values[0] % 1 == 0)
                .Select(Row),
        ];
        JsonNode run = starter.Run(starter.Files.Write("log_200115.csv", string.Join('\n', lines)));
        Assert.AreEqual("limit_exceeded", run["flags"].Texts().Single());
        Assert.AreEqual(1.8, run["counters"]["power_turbine"]["cycles"].Number(), 1e-9);
        Assert.AreEqual(1980, run["exceedances"][0]["peak"].Number(), 5);
        Assert.AreEqual(160, run["trend"]["measured"]["fuel_flow"].Number(), 0.1);
        Assert.AreEqual(90, run["trend"]["measured"]["np"].Number(), 0.1);
    }

    [TestMethod]
    public void TheTurbofanCountsAFolderOfRealFlightsAsAPlainLoopDoes()
    {
        string folder = Path.GetDirectoryName(Repo.Shared("data/flights/vision-jet/01.csv"));
        using var starter = new StarterFolder("turbofan");
        JsonArray runs = Tool.Json("replay", folder, "--tables", starter.Model)["runs"].AsArray();
        Assert.HasCount(15, runs);
        foreach ((JsonNode run, string file) in runs.Zip(Directory.GetFiles(folder, "*.csv").Order()))
        {
            (double cycles, double lowest) = (0, 0);
            foreach (double n2 in File.ReadLines(file).Skip(1).Select(line => double.Parse(line.Split(',')[6])))
            {
                cycles +=
                    n2 < 90 || lowest > 84 ? 0
                    : lowest > 68 ? 0.025
                    : lowest > 20 ? 0.25
                    : 1;
                lowest = n2 < 90 ? Math.Min(lowest, n2) : n2;
            }

            Assert.AreEqual(cycles, run["counters"]["total_cycles"]["cycles"].Number(), 1e-9, file);
            Assert.IsEmpty(run["flags"].Texts().Except(["ended_running", "coast_unseen"]), file);
        }
    }
}
