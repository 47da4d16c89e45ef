using System.Text;
using System.Text.Json;

namespace Olmos.Input.Files;

/// <summary>A JSON file as UTF-8, measured before anything is built from it.</summary>
/// <param name="HoldsNull">Some value is null, other than a sample that an exceedance's snapshot lacks.</param>
internal sealed record JsonText(ReadOnlyMemory<byte> Utf8, bool HoldsNull)
{
    public const int MaxBytes = 64 * 1024 * 1024;
    public const int MostValues = 3_000_000;
    public const int MostDepth = 32;

    /// <summary>The longest text is a table image, of which 512 KiB take 683 KiB.</summary>
    public const int MostTextBytes = 1024 * 1024;

    /// <summary>Broken JSON is passed on, for its reader to say where in the document it breaks.</summary>
    public static JsonText Read(string path)
    {
        ReadOnlyMemory<byte> utf8 = AsUtf8(path);
        var reader = new Utf8JsonReader(utf8.Span);
        (int values, bool holdsNull, int? snapshotDepth) = (0, false, null);
        try
        {
            while (reader.Read())
            {
                if (reader.TokenType == JsonTokenType.PropertyName && !(reader.CurrentDepth > snapshotDepth))
                {
                    snapshotDepth = reader.ValueSpan.SequenceEqual("snapshot"u8) ? reader.CurrentDepth : null;
                }

                // The samples are at snapshot.signals.NAME[i].
                holdsNull |= reader.TokenType == JsonTokenType.Null && reader.CurrentDepth != snapshotDepth + 3;
                values += IsValue(reader.TokenType) ? 1 : 0;
                string? excess =
                    values > MostValues ? $"the file has more than {MostValues:N0} values"
                    : reader.CurrentDepth > MostDepth ? $"lists and tables are nested more than {MostDepth} deep"
                    : reader.ValueSpan.Length > MostTextBytes ? $"a text has more than {MostTextBytes:N0} bytes"
                    : null;
                if (excess is not null)
                {
                    int line = utf8.Span[..(int)reader.TokenStartIndex].Count((byte)'\n') + 1;
                    throw new Place(path, line).Error($"{excess}, which is the limit");
                }
            }
        }
        catch (JsonException)
        {
            // All that a reader can build before it meets the same fault has been measured.
        }

        return new JsonText(utf8, holdsNull);
    }

    private static bool IsValue(JsonTokenType token) =>
        token is not (JsonTokenType.PropertyName or JsonTokenType.EndArray or JsonTokenType.EndObject);

    private static ReadOnlyMemory<byte> AsUtf8(string path)
    {
        using Stream stream = InputFile.Open(path);
        if (stream.Length > MaxBytes)
        {
            throw new Place(path).Error($"the file has {stream.Length:N0} bytes, over the limit of {MaxBytes:N0}");
        }

        using TextReader text = InputFile.Text(stream, path);
        using var utf8 = new MemoryStream((int)stream.Length);
        using var writer = new StreamWriter(utf8, new UTF8Encoding(false));
        char[] piece = new char[16 * 1024];
        while (text.Read(piece) is > 0 and var length)
        {
            writer.Write(piece, 0, length);
            if (utf8.Length > MaxBytes)
            {
                throw new Place(path).Error($"as UTF-8, the file is over the limit of {MaxBytes:N0} bytes");
            }
        }

        writer.Flush();
        return utf8.GetBuffer().AsMemory(0, (int)utf8.Length);
    }
}
