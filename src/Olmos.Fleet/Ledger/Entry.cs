using System.Text.Json;
using System.Text.Json.Serialization;

namespace Olmos.Fleet.Ledger;

/// <summary>One import of a file, or one command: when its entries were made, by whom, from what and why.</summary>
internal sealed record Write(long Number, DateTime Utc, string Author, string What, string Reason);

/// <summary>An entry that takes another out of the sums, or all those of a write.</summary>
/// <param name="Number">Its own.</param>
/// <param name="Write">Its own.</param>
/// <param name="Entry">The entry that it voids.</param>
/// <param name="OfWrite">The write that it voids, which then counts as never made.</param>
/// <param name="Why">The ledger's own reason, where the write's does not say it.</param>
internal sealed record Voiding(long Number, Write Write, long? Entry, long? OfWrite, string? Why);

/// <summary>Any entry but a run or a voiding. It is stored as JSON, under the name of its type.</summary>
internal abstract record Entry
{
    private static readonly JsonSerializerOptions Options = new()
    {
        PropertyNamingPolicy = JsonNamingPolicy.SnakeCaseLower,
        Converters = { new JsonStringEnumConverter(JsonNamingPolicy.SnakeCaseLower, allowIntegerValues: false) },
        DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
        IgnoreReadOnlyProperties = true,
        RespectNullableAnnotations = true,
    };

    /// <summary>Runs, voidings and the other entries are numbered in one series.</summary>
    [JsonIgnore]
    public long Number { get; init; }

    [JsonIgnore]
    public Write Write { get; init; } = new(long.MaxValue, DateTime.UnixEpoch, "", "", "");

    [JsonIgnore]
    public Voiding? VoidedBy { get; init; }

    public static string KindOf(Type type) => JsonNamingPolicy.SnakeCaseLower.ConvertName(type.Name);

    public static string ToJson(object body) => JsonSerializer.Serialize(body, body.GetType(), Options);

    public static T FromJson<T>(string json) =>
        JsonSerializer.Deserialize<T>(json, Options) ?? throw new JsonException("it is empty");
}
