using System.Text.Json;

namespace Olmos.Flights.Runs;

/// <summary>
/// Flags as users see them: "ended_running", "interpolated:n2", "overload:bore_face". The names are part of the JSON
/// formats.
/// </summary>
internal static class FlagNames
{
    public static IEnumerable<string> Of<T>(T flags, string? subject = null)
        where T : struct, Enum =>
        Enum.GetValues<T>()
            .Where(flag => !flag.Equals(default(T)) && flags.HasFlag(flag))
            .Select(flag => subject is null ? Name(flag) : $"{Name(flag)}:{subject}");

    public static string Name<T>(T value)
        where T : struct, Enum => JsonNamingPolicy.SnakeCaseLower.ConvertName(value.ToString());
}
