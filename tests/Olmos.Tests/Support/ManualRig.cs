using System.Text.Json.Nodes;

namespace Olmos.Tests.Support;

/// <summary>An invented engine on a manual's rules. A flight counts 0.5 cycles, and its run time in hours.</summary>
public abstract class ManualRig : LedgerRig
{
    private protected const string Counters = """
        [counters.starts]
        part = "rotor"
        released_cycles = 1000
        rule = "events"
        start = 0.5

        [counters.running]
        part = "blades"
        released_hours = 2000
        rule = "events"
        run_hour = 1

        """;

    private protected const string Limits = """
        [limits.hot]
        signal = "egt"
        unit = "C"
        levels = [[800, 5], [900, 0]]

        [trend]
        against = "n2"

        """;

    /// <summary>A flight to n % does (n / 100)^10 reference cycles.</summary>
    private protected const string Area = """
        [nodes]
        metal = { speed = "n2", gas = "egt", a = [1, 0, 1], b = [[0, 1]], c = [1, 0, 1] }

        [areas.shaft]
        part = "rotor"
        speed = "n2"
        node = "metal"
        material = "steel"
        centrifugal_mpa = 1000
        reference_cycle = { min_mpa = 0, max_mpa = 1000, temperature_k = 1000 }
        initiation_cycles = 1000
        beta_per_hour = { initiation = 2 }

        [materials.steel]
        mean_stress = { rule = "walker", gamma = 1 }
        ultimate_mpa = 1250
        sn = [{ temperature_k = 1300, points = [[1000, 1e4], [100, 1e9]] }]

        """;

    private int _files;

    private protected string Model(string rules) =>
        Scratch.Write(
            $"model{++_files}.toml",
            $$"""
            [engine]
            name = "by the book"
            core_speed = "n2"
            start_pct = 30
            stop_pct = 20
            idle_pct = 50
            flight_per_run_time = 1

            [signals]
            n2 = { kind = "speed", range = [-2, 115], max_rate_per_s = 40 }
            tat = { kind = "intake_temperature", range = [180, 400], max_rate_per_s = 10 }
            egt = { kind = "gas_temperature", range = [180, 1400], max_rate_per_s = 300 }

            {{rules}}
            """
        );

    /// <summary>Seven minutes at up to 90 % on a day of 2026. A hot one has ten seconds at 99 % and 850 °C.</summary>
    private protected string Flight(int day, bool isHot = false, double addedK = 0)
    {
        string Row(int timeS)
        {
            double cruise = 89.9 + 0.1 * Math.Cos(0.2 * Math.PI * timeS);
            double surge = isHot && timeS is >= 40 and < 50 ? 9 : 0;
            double speed = surge + Math.Clamp(Math.Min(timeS - 5, 460 - timeS) * 4, 0, cruise);
            double gasK = surge > 0 ? 1123.15 : 288.15 + speed * (7.5 + addedK / 90);
            DateTime utc = new DateTime(2026, 1, 1).AddDays(day - 1).AddSeconds(timeS);
            return $"{utc:s}Z,{speed},{288.15 + 0.1 * Math.Sin(timeS)},{gasK}\n";
        }

        return Scratch.Write(
            $"log{++_files}.csv",
            $"utc,n2,tat,egt\n{string.Concat(Enumerable.Range(0, 480).Select(Row))}"
        );
    }

    private protected string[] Logs(string rules, params string[] more) =>
        ["fleet", "import", Ledger, "--tables", Model(rules), "--engine-serial", "E", .. more];

    private protected static string[] New => ["--part", "rotor=R", "--part", "blades=B", "--new"];

    private protected JsonNode Account(string serial, string name) =>
        Part(serial)["accounts"].AsArray().Single(each => $"{each["area"]}" == name);

    private protected double Used(string serial, string name) => Account(serial, name)["consumed"].Number();

    private protected string Page()
    {
        Tool.Ok("fleet", "report", Ledger, "-o", Scratch["page.html"]);
        return File.ReadAllText(Scratch["page.html"]);
    }
}
