using System.Text.Json.Nodes;
using CsCheck;

namespace Olmos.Tests.Flights.Recordings;

/// <summary>How the signals that limits and counters read are found, checked and resampled.</summary>
[TestClass]
public sealed class RuleSignalTests : IDisposable
{
    /// <summary>With no intake temperature, and nothing that says how hot the gas should be.</summary>
    private const string Bare = """
        [engine]
        name = "invented"
        core_speed = "ng"
        start_pct = 30
        stop_pct = 20
        [signals.ng]
        kind = "speed"
        range = [-2, 115]
        max_rate_per_s = 30
        [signals.t4]
        kind = "gas_temperature"
        range = [180, 1400]
        max_rate_per_s = 200
        [limits.hot]
        signal = "t4"
        levels = [[1080, 10], [1200, 0]]
        [limits.overspeed]
        signal = "ng"
        levels = [[104, 0]]
        """;

    private readonly StarterFolder _prop = new("turboprop");

    public void Dispose() => _prop.Dispose();

    [TestMethod]
    [DataRow("torque", "Torque (ft-lb)", 18, 75)]
    [DataRow("torque", "TRQ [N m]", 18 * 1.3558179, 75)]
    [DataRow("torque", "Eng 1 Torque (lb ft)", 18, 75)]
    [DataRow("np", "Propeller Speed (rpm)", 20, 90)]
    [DataRow("np", "Prop RPM", 20, 90)]
    [DataRow("np", "N2 %", 1, 90)]
    [DataRow("fuel_flow", "Fuel Flow (gal/hour)", 1 / 0.45359237 / 6.7, 160)]
    [DataRow("fuel_flow", "FF pph", 1 / 0.45359237, 160)]
    [DataRow("fuel_flow", "FuelFlow lb/h", 1 / 0.45359237, 160)]
    public void AColumnIsFoundByItsUsualNameAndUnit(string signal, string header, double scale, double inCruise) =>
        Assert.AreEqual(
            inCruise,
            _prop.Run(_prop.FlightWith(signal, header, value => scale * value))["trend"]["measured"][signal].Number(),
            0.01
        );

    [TestMethod]
    [DataRow("torque", 18, 0, "--unit torque=ft-lb or --unit torque=Nm")]
    [DataRow("torque", 0.01, 0, "--unit torque=fraction")]
    [DataRow("np", 20, 0, "--unit np=rpm")]
    [DataRow("np", 0.01, 0, "--unit np=fraction")]
    [DataRow("itt", 1, -273.15, "--unit itt=C")]
    public void AColumnThatLostItsUnitIsRefused(string signal, double scale, double offset, string advice) =>
        Tool.Refusal(
                "replay",
                _prop.FlightWith(signal, signal, value => scale * value + offset),
                "--tables",
                _prop.Model
            )
            .Says(advice);

    [TestMethod]
    [DataRow("torque", "torque", 0.4, "reaches only 44 % at take-off power")]
    [DataRow("np", "np [rpm]", 4, "reaches only 20 % at take-off power")]
    public void AColumnThatIsFarTooLowAtPowerIsDoubted(string signal, string header, double scale, string warning) =>
        Tool.Run("replay", _prop.FlightWith(signal, header, value => scale * value), "--tables", _prop.Model)
            .Error.Says(warning);

    [TestMethod]
    public void AHotStartInCelsiusWithoutAUnitIsNeverMissedInSilence() =>
        Gen.Select(Gen.Double[0, 220], Gen.Double[400, 750], Gen.Double[600, 950])
            .Sample(
                (restC, idleC, powerC) =>
                {
                    (int exit, _, string error) = Replay("ng,t4", 1, t =>
                        $"{Speed(t)},{(t < 10 ? restC : t < 30 ? 1000 : t < 60 ? idleC : powerC)}"
                    );
                    Assert.AreNotEqual(1, exit);
                    error.Says("--unit t4=");
                },
                seed: "00000000hot1",
                iter: 20,
                threads: 1
            );

    [TestMethod]
    public void ALogInKelvinThatBeginsColdNeedsNoUnit()
    {
        (int exit, _, string error) = Replay("ng,t4", 1, t => $"{Speed(t)},{288 + 6.5 * Speed(t)}");
        Assert.AreEqual(0, exit);
        Assert.DoesNotContain("warning", error);
    }

    [TestMethod]
    public void ARunThatCountsNothingIsPointedOut()
    {
        using var fan = new StarterFolder("turbofan");
        Tool.Run("replay", fan.FlightWith("n2", "n2 [%]", pct => 0.9 * pct), "--tables", fan.Model)
            .Error.Says("total_cycles counted nothing in run 1");
    }

    [TestMethod]
    [DataRow(4, 100.25)]
    [DataRow(10, 100.2)]
    [DataRow(10, 100.3)]
    [DataRow(50, 100.26)]
    public void APeakBetweenTwoStepsPassesALimitThatAllowsNoTime(int hertz, double atS)
    {
        JsonNode exceedance = WithPeak(hertz, t => Math.Max(0, 5 - 20 * Math.Abs(t - atS))).Single();
        Assert.AreEqual(105, exceedance["peak"].Number(), 1e-6);
        Assert.AreEqual(atS, exceedance["start_s"].Number(), 0.25);
    }

    [TestMethod]
    public void OneWildSampleBetweenTwoStepsDoesNot() =>
        Assert.IsEmpty(WithPeak(50, t => Math.Abs(t - 100.26) < 0.001 ? 9 : 0));

    private static double Speed(double timeS) => Math.Clamp(Math.Min(2 * timeS - 10, 2 * (200 - timeS)), 0, 100);

    private JsonArray WithPeak(int hertz, Func<double, double> added) =>
        JsonNode
            .Parse(Replay("ng,t4 [K]", hertz, t => $"{Speed(t) + added(t)},{288 + 7 * Speed(t)}").Out)["runs"][0][
                "exceedances"
            ]
            .AsArray();

    private (int Exit, string Out, string Error) Replay(string header, int hertz, Func<double, string> row)
    {
        IEnumerable<string> rows = Enumerable
            .Range(0, 210 * hertz)
            .Select(i => (double)i / hertz)
            .Select(t => $"{t},{row(t)}");
        string log = _prop.Files.Write("log.csv", string.Join('\n', rows.Prepend($"time_s,{header}")));
        return Tool.Run("replay", log, "--tables", _prop.Files.Write("bare.toml", Bare), "--json");
    }
}
