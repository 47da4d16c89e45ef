using Olmos.Input.Delimited;

namespace Olmos.Flights.Recordings;

/// <summary>
/// What the user says about a recording. Signals are named as in the tables; "time" names the time column.
/// </summary>
internal sealed record RecordingOptions
{
    public const string Time = "time";

    public IReadOnlyDictionary<string, string> Columns { get; init; } = new Dictionary<string, string>();

    public IReadOnlyDictionary<string, string> Units { get; init; } = new Dictionary<string, string>();

    public IReadOnlyDictionary<string, double> Assumed { get; init; } = new Dictionary<string, double>();

    /// <summary>Which engine of several in the file: a number, or left or right.</summary>
    public string? Engine { get; init; }

    public ReadingOptions Reading { get; init; } = ReadingOptions.Default;
}
