using System.Runtime.CompilerServices;
using System.Text.RegularExpressions;
using Olmos.Core.Tables;
using Olmos.Input.Delimited;

namespace Olmos.Flights.Recordings;

/// <summary>The names that recorders commonly give to the signals, and to the engines.</summary>
internal static partial class ColumnNames
{
    private static readonly string[] Generator = ["ng", "ngg", "gas generator", "gas producer"];
    private static readonly string[] CoreSpeed = ["n2", "nh", "core speed", .. Generator];
    private static readonly string[] FreeTurbine =
    [
        "np",
        "nf",
        "npt",
        "power turbine",
        "free turbine",
        "prop",
        "propeller",
    ];

    /// <summary>What only an engine that drives a shaft has.</summary>
    private static readonly string[] ShaftEngine =
    [
        "torque",
        "torq",
        "trq",
        "tq",
        "nr",
        "rotor",
        "tot",
        .. FreeTurbine,
    ];

    private static readonly string[] FanSpeed = ["n1", "nl", "fan speed"];

    // A column with any other word in its name (target, vibration, limit) is something else.
    private static readonly HashSet<string> Harmless =
    [
        "eng",
        "engine",
        "fan",
        "turbine",
        "core",
        "spool",
        "speed",
        "rpm",
        "temp",
        "temperature",
        "exhaust",
        "actual",
        "indicated",
        "measured",
        "comp",
        "computed",
        "calibrated",
        "adc",
        "dadc",
    ];

    private static readonly ConditionalWeakTable<Column, string[]> WordsOf = [];

    private static readonly Dictionary<string, string> Sides = new()
    {
        ["l"] = "left",
        ["lh"] = "left",
        ["left"] = "left",
        ["port"] = "left",
        ["r"] = "right",
        ["rh"] = "right",
        ["right"] = "right",
        ["stbd"] = "right",
    };

    /// <summary>The columns that go by the best of a signal's common names.</summary>
    public static Column[] Candidates(IReadOnlyList<Column> columns, EngineTables tables, int signal) =>
        NamesOf(tables, signal)
            .Select(names => columns.Where(column => names.Any(name => Matches(column, name))).ToArray())
            .FirstOrDefault(found => found.Length > 0, []);

    /// <summary>The columns that go by any of them.</summary>
    public static Column[] AllCandidates(IReadOnlyList<Column> columns, EngineTables tables, int signal)
    {
        string[] names = [.. NamesOf(tables, signal).SelectMany(each => each)];
        return [.. columns.Where(column => names.Any(name => Matches(column, name)))];
    }

    public static bool IsN2(Column column) => Matches(column, "n2");

    public static bool IsGenerator(string signal) => Generator.Contains(string.Join(' ', Words(signal)));

    public static Column? N1Beside(Column n2, IEnumerable<Column> columns) => Beside(n2, columns, ["n1"]);

    public static Column? GeneratorBeside(Column n2, IEnumerable<Column> columns) => Beside(n2, columns, Generator);

    public static IEnumerable<Column> OfShaftEngine(IEnumerable<Column> columns) =>
        columns.Where(column => ShaftEngine.Any(name => Matches(column, name)));

    /// <summary>The engine that a column's name speaks of: a digit, "left" or "right"; null for none.</summary>
    public static string? EngineOf(Column column) =>
        Words(column.Name).Select(Engine).FirstOrDefault(engine => engine is not null);

    public static string? Engine(string word) =>
        Sides.GetValueOrDefault(word.ToLowerInvariant())
        ?? (EngineNumber().Match(word.ToLowerInvariant()) is { Success: true } match ? match.Groups[1].Value : null);

    private static Column? Beside(Column n2, IEnumerable<Column> columns, string[] names) =>
        columns.FirstOrDefault(column => names.Any(name => Matches(column, name)) && EngineOf(column) == EngineOf(n2));

    private static string[][] NamesOf(EngineTables tables, int index)
    {
        SignalTable signal = tables.Signals[index];
        string own = string.Join(' ', Words(signal.Name));
        int ofKind = tables.Signals.Count(other => other.Kind == signal.Kind);
        bool isCore = index == tables.Run.CoreSpeed;
        string[][] common = signal.Kind switch
        {
            SignalKind.Speed when isCore && own == "n1" => [Generator],
            SignalKind.Speed when isCore && Generator.Contains(own) => [Generator, CoreSpeed],
            SignalKind.Speed when FanSpeed.Contains(own) => [FanSpeed],
            SignalKind.Speed when isCore && (ofKind <= 2 || CoreSpeed.Contains(own)) => [CoreSpeed],
            SignalKind.Speed when FreeTurbine.Contains(own) && tables.Rules.IsAny && ofKind == 2 =>
            [
                FreeTurbine,
                ["n2"],
            ],
            SignalKind.Speed when FreeTurbine.Contains(own) || (own == "n2" && ofKind == 2) => [FreeTurbine],
            SignalKind.IntakeTemperature =>
            [
                ["tat", "total air"],
                ["t1", "t2", "tt2", "intake temperature", "inlet temperature"],
                ["oat", "sat", "outside air"],
            ],
            SignalKind.GasTemperature when ofKind == 1 =>
            [
                ["egt", "itt", "tgt", "tot", "mgt", "jpt", "gas temp", "gas temperature"],
            ],
            SignalKind.Pressure when ofKind == 1 && own is "p1" or "p2" =>
            [
                ["pt2", "intake pressure", "inlet pressure"],
            ],
            SignalKind.Torque when ofKind == 1 =>
            [
                ["torque", "torq", "trq", "tq"],
            ],
            SignalKind.FuelFlow when ofKind == 1 =>
            [
                ["fuel flow", "fuelflow", "fflow", "ff", "wf"],
            ],
            SignalKind.Airspeed =>
            [
                ["airspeed", "air speed"],
                ["cas", "kcas"],
                ["ias", "kias"],
            ],
            _ => [],
        };

        // A name that another signal of the tables bears is that signal's.
        string[] taken = [.. tables.Signals.Select(other => string.Join(' ', Words(other.Name)))];
        return
        [
            [own],
            .. common.Select(names => names.Except(taken).ToArray()),
        ];
    }

    private static bool Matches(Column column, string name)
    {
        string[] words = WordsOf.GetValue(column, each => Words(each.Name));
        string[] wanted = name.Split(' ');
        return wanted.All(words.Contains)
            && words
                .Except(wanted)
                .All(word => Harmless.Contains(word) || Engine(word) is not null || AirDataComputer().IsMatch(word));
    }

    private static string[] Words(string name) =>
        [.. Word().Matches(name.ToLowerInvariant()).Select(match => match.Value)];

    [GeneratedRegex(@"[\p{L}0-9]+")]
    private static partial Regex Word();

    [GeneratedRegex("^(?:e|eng|engine)?([1-8])$")]
    private static partial Regex EngineNumber();

    [GeneratedRegex("^d?adc[0-9]$")]
    private static partial Regex AirDataComputer();
}
