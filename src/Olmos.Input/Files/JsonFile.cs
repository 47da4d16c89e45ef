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
        Encoder = Escaping(),
    };

    public static string ToText(object document) => JsonSerializer.Serialize(document, Options);

    /// <summary>Writes the same text as it is made, for a document of any size.</summary>
    public static void Write(TextWriter output, object document)
    {
        var layout = new JsonWriterOptions
        {
            Indented = Options.WriteIndented,
            NewLine = Options.NewLine,
            Encoder = Options.Encoder,
        };
        using var writer = new Utf8JsonWriter(new Utf8Relay(output), layout);
        JsonSerializer.Serialize(writer, document, Options);
    }

    /// <summary>
    /// Reads a document that names its format and a version from 1 to <paramref name="latestVersion"/>.
    /// </summary>
    public static T Read<T>(string path, string format, int latestVersion) =>
        Read<T>(JsonText.Read(path), path, format, latestVersion);

    public static T Read<T>(JsonText text, string path, string format, int latestVersion)
    {
        try
        {
            Envelope? envelope = JsonSerializer.Deserialize<Envelope>(text.Utf8.Span, Options);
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

            // The serializer checks properties for null, but not the items of collections.
            return text.HoldsNull
                ? throw new Place(path).Error("a list or table holds null")
                : JsonSerializer.Deserialize<T>(text.Utf8.Span, Options)!;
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

    // Control characters are always escaped. With these escaped too, a terminal's filter finds nothing to take out.
    private static JavaScriptEncoder Escaping()
    {
        var allowed = new TextEncoderSettings(UnicodeRanges.All);
        allowed.ForbidCharacters([.. ControlCharacters.Bidirectional]);
        return JavaScriptEncoder.Create(allowed);
    }

    private sealed record Envelope(string? Format = null, int Version = 0);
}
