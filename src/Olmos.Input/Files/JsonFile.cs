using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.Unicode;

namespace Olmos.Input.Files;

/// <summary>
/// The JSON that OLMOS writes and reads back. Property names are snake_case; dictionary keys stay as they are.
/// </summary>
internal static class JsonFile
{
    public const int MaxBytes = 32 * 1024 * 1024;

    private static readonly JsonSerializerOptions Options = new()
    {
        PropertyNamingPolicy = JsonNamingPolicy.SnakeCaseLower,
        Converters = { new JsonStringEnumConverter(JsonNamingPolicy.SnakeCaseLower, allowIntegerValues: false) },
        DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
        RespectNullableAnnotations = true,
        RespectRequiredConstructorParameters = true,
        AllowDuplicateProperties = false,
        WriteIndented = true,
        NewLine = "\n",
        Encoder = JavaScriptEncoder.Create(UnicodeRanges.All),
    };

    public static string ToText(object document) => JsonSerializer.Serialize(document, Options);

    /// <summary>
    /// Reads a document that names its format and a version from 1 to <paramref name="latestVersion"/>.
    /// </summary>
    public static T Read<T>(string path, string format, int latestVersion)
    {
        string text = InputFile.Decode(InputFile.ReadBytes(path, MaxBytes), path);
        try
        {
            Envelope? envelope = JsonSerializer.Deserialize<Envelope>(text, Options);
            if (envelope?.Format != format)
            {
                string instead = envelope?.Format is { } other ? $", but {Spelling.Quote(other)}" : "";
                throw new Place(path, 1).Error($"this is not an {format} file{instead}");
            }

            if (envelope.Version < 1 || envelope.Version > latestVersion)
            {
                throw new Place(path, 1).Error(
                    $"it has format version {envelope.Version}, and this release reads up to version {latestVersion}"
                );
            }

            using var document = JsonDocument.Parse(text);
            return HasNull(document.RootElement)
                ? throw new Place(path).Error("a list or table holds null")
                : JsonSerializer.Deserialize<T>(text, Options)!;
        }
        catch (JsonException e)
        {
            var place = new Place(path, (int)(e.LineNumber ?? 0) + 1);
            throw place.Error($"not a valid {format} file: at {e.Path}, {Cause(e)}");
        }
    }

    private static string Cause(JsonException e)
    {
        if (e.Message.Contains("missing required", StringComparison.Ordinal))
        {
            string keys = e.Message[(e.Message.LastIndexOf(':') + 2)..].TrimEnd('.');
            return $"it lacks {keys}";
        }

        return e.InnerException is JsonException ? "the JSON is broken or cut short" : "a value is of the wrong kind";
    }

    // The serializer checks properties for null, but not the items of collections.
    private static bool HasNull(JsonElement element) =>
        element.ValueKind switch
        {
            JsonValueKind.Null => true,
            JsonValueKind.Array => element.EnumerateArray().Any(HasNull),
            JsonValueKind.Object => element.EnumerateObject().Any(property => HasNull(property.Value)),
            _ => false,
        };

    private sealed record Envelope(string? Format = null, int Version = 0);
}
