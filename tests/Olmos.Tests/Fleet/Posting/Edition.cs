using Olmos.Core.Tables;
using Olmos.Input.Toml;
using Olmos.TableCompiler;

namespace Olmos.Tests.Fleet.Posting;

/// <summary>
/// One version of an engine type's tables. Their laws are simple enough to convert life between reference cycles by
/// hand, and no area leaves crack initiation, so a flight's damage does not depend on the life before it. Each rotor
/// also has a counter.
/// </summary>
internal sealed class Edition
{
    /// <summary>The area that some editions lack. Its reference cycle never changes.</summary>
    public const string Web = "web";

    /// <summary>The type that has only counters. Its wheel counts whole numbers, which often coincide.</summary>
    public const string ByManual = "gamma";

    public const double BetaPerHour = 60;

    private const double WebMpa = 650;
    private const double CreepK = 960;
    private const double LarsonMillerPerMpa = 12;

    private Edition(string type, string name, int harshness = 0, int released = 9000, bool hasWeb = true)
    {
        (Type, Name, HasWeb) = (type, name, hasWeb);
        string creep = $$"""
            [areas.bore.creep]
            reference_mpa = {{400 + 20 * harshness}}
            reference_k = {{CreepK}}
            released_hours = {{released}}
            beta_per_hour = {{BetaPerHour}}

            """;
        string areas =
            Area("shaft", "rotor", type == "alpha" ? 1000 : 950, 700 + 60 * harshness, released)
            + (hasWeb ? Area(Web, "rotor", 900, WebMpa, released) : "")
            + (type == "alpha" ? Area("bore", "disc", 400, 280 + 20 * harshness, released) + creep : "");
        string counters = Counter("count", "rotor", "start = 0.5\nrun_hour = 40", released);
        string accounts =
            type == ByManual ? counters + Counter("starts", "wheel", "start = 1", released) : Physics(areas) + counters;
        CompiledTables compiled = ModelCompiler.Compile(TomlFile.Parse(Source(type, accounts), name));
        (Tables, Image) = (compiled.Tables, compiled.Image.ToArray());
    }

    /// <summary>The first of each type is the one that its engines begin with.</summary>
    public static Edition[] All { get; } =
    [
        new("alpha", "first"),
        new("alpha", "milder", harshness: -1),
        new("alpha", "harsher", harshness: 1),
        new("alpha", "cut", released: 5000),
        new("alpha", "webless", hasWeb: false),
        new("beta", "first", released: 7000),
        new("beta", "milder", harshness: -1, released: 7000),
        new(ByManual, "first"),
        new(ByManual, "cut", released: 5000),
    ];

    public string Type { get; }

    public string Name { get; }

    public bool HasWeb { get; }

    public EngineTables Tables { get; }

    public byte[] Image { get; }

    public string FileName => $"{Type}-{Name}.bin";

    public string Checksum => $"{Tables.Checksum:x8}";

    public string[] Positions => [.. Tables.Accounts.Select(table => table.Part).Distinct()];

    public static Edition[] Of(string type) => [.. All.Where(each => each.Type == type)];

    /// <summary>How many reference cycles of one peak stress do the damage of one of another.</summary>
    public static double Worth(string account, double fromMpa, double toMpa) =>
        AccountTable.IsCreep(account)
            ? Math.Pow(10, LarsonMillerPerMpa * (fromMpa - toMpa) / CreepK)
            : Math.Pow(fromMpa / toMpa, 5);

    public string[] AccountsOf(string position) =>
        [.. Tables.Accounts.Where(table => table.Part == position).Select(table => table.Name)];

    public double ReferenceMpa(string account) =>
        account == Web ? WebMpa : Tables.Accounts.Single(table => table.Name == account).ReferenceMaxMpa;

    private static string Area(string name, string part, double stressMpa, double referenceMpa, int released) =>
        $$"""
            [areas.{{name}}]
            part = "{{part}}"
            speed = "n2"
            node = "metal"
            material = "steel"
            centrifugal_mpa = {{stressMpa}}
            reference_cycle = { min_mpa = 0, max_mpa = {{referenceMpa}}, temperature_k = 1000 }
            initiation_cycles = {{released}}
            beta_per_hour = { initiation = {{BetaPerHour}} }

            """;

    private static string Counter(string name, string part, string weights, int released) =>
        $"""

            [counters.{name}]
            part = "{part}"
            released_cycles = {released}
            rule = "events"
            {weights}

            """;

    private static string Source(string type, string accounts) =>
        $$"""
            [engine]
            name = "{{type}}"
            core_speed = "n2"
            start_pct = 30
            stop_pct = 20
            flight_per_run_time = 1

            [signals]
            n2 = { kind = "speed", range = [-2, 115], max_rate_per_s = 40 }
            tat = { kind = "intake_temperature", range = [180, 400], max_rate_per_s = 10 }
            egt = { kind = "gas_temperature", range = [180, 1400], max_rate_per_s = 2000 }

            {{accounts}}
            """;

    private static string Physics(string areas) =>
        $$"""
            [nodes]
            metal = { speed = "n2", gas = "egt", a = [1, 0, 1], b = [[0, 1]], c = [1, 0, 1] }

            {{areas}}
            [materials.steel]
            mean_stress = { rule = "walker", gamma = 1 }
            ultimate_mpa = 1250
            sn = [{ temperature_k = 1300, points = [[1000, 1e4], [100, 1e9]] }]

            [materials.steel.rupture]
            law = "larson_miller_linear"
            coefficients = [30000, -{{LarsonMillerPerMpa}}]
            stress_range = [50, 600]
            hottest_k = 1200
            """;
}
