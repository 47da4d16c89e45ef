using System.Text.Json;
using System.Text.Json.Nodes;

namespace Olmos.Tests.Releases;

/// <summary>Finds where a JSON document would break a program that was written against an earlier one.</summary>
internal static class JsonPromise
{
    /// <summary>Leaves room for another order of a sum, and for another platform's System.Math.</summary>
    public const double Rounding = 1e-9;

    /// <summary>
    /// Every key must still be there, with its kind of value. Those in <paramref name="same"/> keep the value too.
    /// </summary>
    public static string[] Breaches(JsonNode released, JsonNode now, string[] same, double share = Rounding)
    {
        HashSet<(string, string)> keys = [.. Values(now, "").Select(Shape)];
        Dictionary<string, JsonNode> values = Values(now, "").ToDictionary(each => each.Path, each => each.Value);
        return
        [
            .. Values(released, "")
                .Select(Shape)
                .Distinct()
                .Where(key => !keys.Contains(key))
                .Select(key => $"{key.Path} ({key.Kind}) is gone"),
            .. Values(released, "")
                .Where(each =>
                    same.Contains(each.Key) && !AreEqual(each.Value, values.GetValueOrDefault(each.Path), share)
                )
                .Select(each => $"{each.Path} was {each.Value} and is {values.GetValueOrDefault(each.Path)}"),
        ];
    }

    private static (string Path, string Kind) Shape((string Path, string Key, JsonNode Value) each)
    {
        JsonValueKind kind = each.Value?.GetValueKind() ?? JsonValueKind.Null;
        string path = System.Text.RegularExpressions.Regex.Replace(each.Path, @"\[[^\]]*\]", "[]");
        return (path, kind is JsonValueKind.True or JsonValueKind.False ? "Boolean" : $"{kind}");
    }

    private static bool AreEqual(JsonNode released, JsonNode now, double share) =>
        (released, now) switch
        {
            // Its items are compared on their own.
            (JsonArray was, JsonArray items) => was.Count == items.Count,
            (JsonObject, JsonObject) => true,
            _ when released?.GetValueKind() == JsonValueKind.Number && now?.GetValueKind() == JsonValueKind.Number =>
                Math.Abs(released.Number() - now.Number()) <= share * Math.Abs(released.Number()),
            _ => JsonNode.DeepEquals(released, now),
        };

    /// <summary>Parts are found by their serial number, since they are listed by the life left.</summary>
    private static IEnumerable<(string Path, string Key, JsonNode Value)> Values(
        JsonNode node,
        string path,
        string key = ""
    )
    {
        IEnumerable<(string, string, JsonNode)> inside = node switch
        {
            JsonObject keys => keys.SelectMany(pair => Values(pair.Value, $"{path}.{pair.Key}", pair.Key)),
            JsonArray items => items.SelectMany(
                (item, i) =>
                    Values(item, $"{path}[{(key == "parts" ? (item as JsonObject)?["serial"] : null) ?? i}]", key)
            ),
            _ => [],
        };
        return inside.Prepend((path, key, node));
    }
}
