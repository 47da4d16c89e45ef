using System.Text.Json.Nodes;
using Olmos.Tests.Plain;

namespace Olmos.Tests.Cases.Spectra;

[TestClass]
public sealed class SpectrumCommandTests : IDisposable
{
    private static readonly string Trainer = Plainly.Case("trainer.toml");
    private static readonly string Wing = Repo.Path("examples/spectrum/wing.toml");

    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [TestMethod]
    public void APowerLawPerCycleIsOnePerFlightWithTheSameExponent()
    {
        // Walker's law is linear in its sum over the cycles, here 5 of 0 to 60 or 20 of 0 to 40 in a flight.
        string text = File.ReadAllText(Trainer);
        JsonNode study = Tool.Json(
            "spectrum",
            "rate",
            "--scale",
            "0.903",
            _scratch.Write(
                "even.toml",
                "[locations.a.missions.x]\nsteps_mpa = [[0, 60, 5]]\n"
                    + "[locations.b.missions.x]\nsteps_mpa = [[0, 40, 20]]\n"
                    + text[text.IndexOf("[estimates", StringComparison.Ordinal)..]
            )
        );
        JsonNode first = study["locations"]["a"];
        first["least_squares"]["p"].Number().IsNear(3.1, 1e-3);
        first["least_squares"]["c_mm_mpa"].Number().IsNear(5e-7, 2e-3);
        study["locations"]["b"]["common_slope"]["c_mm_mpa"].Number().IsNear(20e-7, 2e-3);
        first["scaled"]["life_ratio"].Number().IsNear(Math.Pow(0.903, -3.1), 1e-6);
        study["master_curve"]["c_mm_mpa"].Number().IsNear(1e-7, 2e-3);
        study["estimated_flights"]
            ["flap_rib"]
            .Number()
            .IsNear(first["flights"].Number() * 5 / 60 * Math.Pow(60.0 / 50, 3.1), 2e-3);
    }

    [TestMethod]
    public void AnEstimateTakesThePlasticCorrectionOfItsOwnStress()
    {
        JsonNode study = Tool.Json(
            "spectrum",
            "rate",
            _scratch.Write(
                "surface.toml",
                """
                geometry = { kind = "surface_crack", aspect_ratio = 0.2, thickness_mm = 20 }
                crack = { initial_mm = 1, final_mm = 10 }
                material.yield_mpa = 400
                growth = { law = "paris", c = 1e-8, n = 3 }
                spectrum.flights = 1
                locations.gentle.stresses_mpa = [0, 100]
                locations.hard.stresses_mpa = [0, 350]
                estimates.like_hard = { rms_max_mpa = 350, cycles_per_flight = 1 }
                """
            )
        );
        study["estimated_flights"]["like_hard"].Number().IsNear(study["locations"]["hard"]["flights"].Number(), 2e-3);
    }

    [TestMethod]
    public void AMeasuredCurveIsDifferentiatedBySecantsAtTheMeanSize()
    {
        string path = _scratch.Write(
            "measured.toml",
            "geometry.kind = 'through_crack'\nspectrum.flights = 1\n[locations.a]\nstresses_mpa = [20, "
                + "120]\nsize_by_flights_mm = [[0, 1], [200, 3], [250, 7]]\n"
        );
        JsonNode fit = Tool.Json("spectrum", "rate", path, "--stress", "range")["locations"]["a"]["least_squares"];
        double p = Math.Log(0.08 / 0.01) / Math.Log(Math.Sqrt(5 / 2.0));
        fit["p"].Number().IsNear(p, 1e-9);
        fit["c_mm_mpa"].Number().IsNear(0.01 / Math.Pow(100 * Math.Sqrt(Math.PI * 0.002), p), 1e-9);
    }

    [TestMethod]
    [DataRow("centre", 8.00, 12.23, 18.64, 7.97, 3.35, 182)]
    [DataRow("inner", 7.24, 13.14, 18.13, 7.21, 3.31, 411)]
    [DataRow("outer", 8.01, 14.73, 20.01, 7.99, 3.29, 625)]
    public void TheWingHistoriesHaveTheHandbooksRmsStresses(
        string location,
        double max,
        double flightMax,
        double flightRange,
        double gustMax,
        double gustRange,
        int gusts
    )
    {
        JsonNode found = Tool.Json("spectrum", "describe", Wing, "--location", location)["locations"][location];
        foreach (
            (string cycles, string stress, double ksi) in new[]
            {
                ("per_cycle", "max", max),
                ("ground_air_ground", "max", flightMax),
                ("ground_air_ground", "range", flightRange),
                ("gust", "max", gustMax),
                ("gust", "range", gustRange),
            }
        )
        {
            Assert.AreEqual(ksi, found[cycles][stress]["rms_mpa"].Number() / 6.894757, 0.015);
        }

        Assert.AreEqual(gusts, found["gust"]["cycles"].Number() / found["flights"].Number());
    }

    [TestMethod]
    public void ABuiltHistoryReadBackAsARecordingHasTheSameCycles()
    {
        JsonNode built = Tool.Json(
            "spectrum",
            "build",
            Trainer,
            "--location",
            "root",
            "--scale",
            "2",
            "--units",
            "us",
            "--csv",
            _scratch["root.csv"]
        )["locations"]["root"];
        Assert.AreEqual(
            (400, 300 * 53 + 100 * 5, 280),
            (built["flights"].Number(), built["cycles"].Number(), built["highest_mpa"].Number())
        );
        JsonNode read = Tool.Json(
            "spectrum",
            "build",
            _scratch.Write("read.toml", "[locations.root]\nfile = 'root.csv'\ncolumn = 'stress'\n")
        )["locations"]["root"];
        Assert.AreEqual(built["cycles"].Number(), read["cycles"].Number());
        read["highest_mpa"].Number().IsNear(280, 1e-12);
    }

    [TestMethod]
    public void AMasterCurveThatOverstatesALifeIsWarnedOf()
    {
        Assert.AreEqual("", Tool.Run("spectrum", "rate", Trainer).Error);
        Tool.Run("spectrum", "rate", _scratch.Edit(Trainer, "[40, 55, 40]", "[54, 55, 400]"))
            .Error.Says("overstates the life at 'aileron_rib'");
    }

    [TestMethod]
    public void AHistoryTooShortForItsReplacementsIsWarnedOf() =>
        Tool.Run("spectrum", "build", _scratch.Edit(Trainer, "[spectrum]", "[spectrum]\nflights = 100"))
            .Error.Says("'circuits' is flown 75 times");

    [TestMethod]
    [DataRow("\"aerobatics\", ", "\"aerobatic\", ", "line 4", "'aerobatics'")]
    [DataRow("[\"circuits\", \"circuits\", \"aerobatics\", \"circuits\"]", "[]", "line 6", "empty")]
    [DataRow("[[10, 85], ", "[[10, 8.5], ", "line 8", "first maximum")]
    [DataRow("[35, 60, 12]", "[35, 60, 1e9]", "line 7", "too long")]
    [DataRow("[35, 60, 12]", "[35, 60, 1e5]", "line 6", "fewer 'flights'")]
    [DataRow("[35, 60, 12]", "[60, 35, 12]", "line 7", "below the minimum")]
    [DataRow("r_cutoff = 0", "threshold_mpa_sqrt_m = 50", "line 6", "comes to rest")]
    public void ImpossibleSpectraAreRefusedWithTheirLine(string old, string wrong, string line, string cause) =>
        Tool.Refusal("spectrum", "rate", _scratch.Edit(Trainer, old, wrong)).Says("trainer.toml", line, cause);
}
