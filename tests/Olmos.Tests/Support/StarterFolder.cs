using System.Text.Json.Nodes;

namespace Olmos.Tests.Support;

/// <summary>What `olmos init` writes, in a folder that lasts for one test.</summary>
internal sealed class StarterFolder : IDisposable
{
    /// <param name="engine">Null for the starter with a physical account.</param>
    public StarterFolder(string engine) =>
        Printed = Tool.Ok(["init", Files[""], .. engine is null ? [] : (string[])["--engine", engine]]);

    public Scratch Files { get; } = new();

    public string Printed { get; }

    public string Model => Files["model.toml"];

    public string Flight => Files["flight.csv"];

    public JsonNode Run(string log = null, params string[] options) =>
        Tool.Json(["replay", log ?? Flight, "--tables", Model, .. options])["runs"].AsArray().Single();

    /// <summary>
    /// The sample log with a column under another header and converted or, without a header, left out.
    /// </summary>
    public string FlightWith(string signal, string header, Func<double, double> convert = null)
    {
        string[][] rows = [.. File.ReadLines(Flight).Select(line => line.Split(','))];
        int column = Array.FindIndex(rows[0], cell => cell.StartsWith($"{signal} [", StringComparison.Ordinal));
        string[] Cell(string[] row, int i) =>
            header is null ? []
            : i == 0 ? [header]
            : [$"{convert(double.Parse(row[column])):0.####}"];
        IEnumerable<string> lines = rows.Select(
            (row, i) => string.Join(',', (string[])[.. row[..column], .. Cell(row, i), .. row[(column + 1)..]])
        );
        return Files.Write("changed.csv", string.Join('\n', lines));
    }

    public void Dispose() => Files.Dispose();
}
