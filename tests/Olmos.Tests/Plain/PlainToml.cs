using System.Collections;
using Tomlyn;
using Tomlyn.Model;

namespace Olmos.Tests.Plain;

/// <summary>Reads a model source without the compiler's help.</summary>
internal static class PlainToml
{
    public static TomlTable Read(string path) => TomlSerializer.Deserialize<TomlTable>(File.ReadAllText(path));

    public static TomlTable Table(this TomlTable table, string key) =>
        table.TryGetValue(key, out object value) ? (TomlTable)value : [];

    public static IEnumerable<(string Name, TomlTable Table)> Tables(this TomlTable table, string key) =>
        table.Table(key).Select(pair => (pair.Key, (TomlTable)pair.Value));

    public static TomlTable[] List(this TomlTable table, string key) =>
        [.. ((IEnumerable)table[key]).Cast<TomlTable>()];

    public static double Number(this TomlTable table, string key, double otherwise = double.NaN) =>
        table.TryGetValue(key, out object value) ? Convert.ToDouble(value, null) : otherwise;

    public static string Text(this TomlTable table, string key) =>
        table.TryGetValue(key, out object value) ? (string)value : null;

    public static double[] Numbers(object array) =>
        [.. ((TomlArray)array).Select(item => Convert.ToDouble(item, null))];

    public static double[][] Rows(this TomlTable table, string key) => [.. ((TomlArray)table[key]).Select(Numbers)];

    /// <summary>
    /// Straight lines through points that are in order of x. Beyond the ends, the end lines go on or the end values
    /// hold.
    /// </summary>
    public static double Line(IEnumerable<(double X, double Y)> points, double x, bool goesOn = false)
    {
        (double X, double Y)[] p = [.. points];
        x = goesOn ? x : Math.Clamp(x, p[0].X, p[^1].X);
        int i = Math.Clamp(p.Count(point => point.X <= x), 1, Math.Max(1, p.Length - 1));
        return p.Length == 1 ? p[0].Y : p[i - 1].Y + (p[i].Y - p[i - 1].Y) * (x - p[i - 1].X) / (p[i].X - p[i - 1].X);
    }
}
