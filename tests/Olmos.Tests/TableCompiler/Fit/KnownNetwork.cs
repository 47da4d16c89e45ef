using Olmos.Tests.Plain;

namespace Olmos.Tests.TableCompiler.Fit;

/// <summary>
/// Three lumped masses that stand in for an FE solver, and a recipe that leaves every choice to the fit.
/// </summary>
internal static class KnownNetwork
{
    public const string Model = """
        [engine]
        name = "known"
        core_speed = "n2"
        start_pct = 30
        stop_pct = 20
        idle_pct = 50
        coast_s = 40

        [signals]
        n2 = { kind = "speed", range = [-2, 115], max_rate_per_s = 40 }
        tat = { kind = "intake_temperature", range = [180, 400], max_rate_per_s = 10 }
        egt = { kind = "gas_temperature", range = [180, 1400], max_rate_per_s = 200 }

        [materials.steel]
        mean_stress = { rule = "swt" }
        sn = [{ temperature_k = 1100, points = [[1000, 1e4], [100, 1e9]] }]

        [areas.hole]
        part = "disc"
        node = "hub"
        material = "steel"
        beta_per_hour = { initiation = 4 }

        """;

    public const string Recipe = """
        model = "model.toml"
        speed = "n2"
        design = "design.csv"
        training = { training = "training.csv" }
        checks = { worn = "worn.csv" }
        gas.air = {}
        areas.hole = {}

        """;

    /// <summary>Its gas is 288.15 + 7 × the speed throughout.</summary>
    public static readonly string Design = Flight(288.15, 0, 100);

    /// <summary>Another day, another take-off, and a gas 60 K hotter.</summary>
    public static readonly string Worn = Flight(270, 0.6, 97);

    /// <summary>The design mission with a lower take-off.</summary>
    public static readonly string Gentle = Flight(288.15, 0, 97);

    /// <summary>Rows of time, n2, tat and egt at every step, to a table of results at every fourth.</summary>
    public static string Solve(IEnumerable<double[]> signals)
    {
        var lines = new List<string> { "time_s,n2,tat,egt,air_k,rim_k,web_k,hub_k,skin_k,torque,hole_mpa" };
        double rim = 0,
            web = 0,
            hub = 0,
            skin = 0;
        foreach ((int step, double[] row) in signals.Index())
        {
            (double n, double tat, double egt) = (row[1] / 100, row[2], row[3]);
            double air = tat * Math.Pow(1 + 9 * n * n * 288.15 / tat, 0.3);
            double film = Math.Pow(n, 0.7);
            (rim, web, hub, skin) =
                step == 0
                    ? (tat, tat, tat, tat)
                    : (
                        rim + (0.002 + 0.02 * film) * (egt - rim) + 0.008 * film * (air - rim) + 0.01 * (web - rim),
                        web + (0.001 + 0.006 * film) * (air - web) + 0.004 * (rim - web) + 0.003 * (hub - web),
                        hub + (0.0005 + 0.003 * film) * (air - hub) + 0.002 * (web - hub),
                        skin + 0.05 * (air - skin)
                    );
            double mpa = 25 + 600 * n * n + 0.4 * rim + 0.8 * web - 1.2 * hub;
            if (step % 4 == 0)
            {
                lines.Add(string.Join(",", [.. row, air, rim, web, hub, skin, 90 * n, mpa]));
            }
        }

        return string.Join("\n", lines);
    }

    public static double[][] Rows(string csv) =>
        [.. csv.TrimEnd().Split('\n').Skip(1).Select(line => Array.ConvertAll(line.Split(','), double.Parse))];

    private static string Flight(double intakeK, double wornKPerPct, double takeOffPct)
    {
        (double, double)[] corners =
        [
            (0, 0),
            (10, 0),
            (50, 60),
            (150, 60),
            (158, takeOffPct),
            (400, takeOffPct),
            (410, 70),
            (500, 70),
            (510, 92),
            (700, 85),
            (720, 60),
            (800, 60),
            (890, 0),
            (2400, 0),
        ];
        return Solve(
            from step in Enumerable.Range(0, 4801)
            let pct = PlainToml.Line(corners, step / 2.0)
            select new[] { step / 2.0, pct, intakeK, intakeK + (7 + wornKPerPct) * pct }
        );
    }
}
