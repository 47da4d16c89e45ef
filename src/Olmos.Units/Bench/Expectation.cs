using System.Text.Json.Serialization;
using Olmos.Flights.Runs;
using Olmos.Input;
using Olmos.Input.Files;

namespace Olmos.Units.Bench;

/// <summary>What an area should book in a bench test, and by how much a sound unit may differ.</summary>
internal sealed record ExpectedArea(string Part, double ConsumedBefore, double Damage, double Tolerance);

/// <summary>What a unit should book when it is played a waveform.</summary>
/// <param name="Mission">The mission's name.</param>
/// <param name="Tables">The checksum of the tables that the unit must hold.</param>
/// <param name="Faults">The faults that were injected.</param>
/// <param name="Runs">The runs, on exact signals.</param>
/// <param name="Areas">Their damage in all.</param>
/// <param name="RunCountBefore">How many runs the unit had booked before, where that is known.</param>
/// <param name="Limits">For the runs' exceedances, where the tables have limits.</param>
internal sealed record Expectation(
    string Mission,
    string Tables,
    string[] Faults,
    RunReport[] Runs,
    Dictionary<string, ExpectedArea> Areas,
    int? RunCountBefore = null,
    Dictionary<string, LimitTolerance>? Limits = null
)
{
    public const string FormatName = "olmos-bench-expectation";

    [JsonPropertyOrder(-1)]
    public string Format { get; } = FormatName;

    [JsonPropertyOrder(-1)]
    public int Version { get; } = 1;

    public static Expectation Read(string path)
    {
        Expectation expected = JsonFile.Read<Expectation>(path, FormatName, 1);
        return expected.Runs.Length > 0 && (expected.Areas.Count > 0 || !expected.Runs[0].Accounts.Any())
            ? expected
            : throw new Place(path).Error("it expects no run, so there is nothing to check");
    }
}
