using System.Text.Json.Nodes;

namespace Olmos.Tests.Flights.Recordings;

/// <summary>The sample logs, and what the command makes of them.</summary>
internal static class Logs
{
    public const string Garmin = "--tables ng.toml";
    public const string Starter = "--tables starter.toml";

    public const string Ecu =
        "--tables single.toml --assume tat=288 --map n2=Rpm --unit n2=rpm --map egt=Temp --unit egt=C";

    /// <summary>The starter's clean flight: a header, and time_s, n2, tat and egt every 2 s.</summary>
    public static string[] Clean => File.ReadAllLines(Sample("starter-clean.csv"));

    public static double CleanLife { get; } = Replay($"starter-clean.csv {Starter}").Life;

    public static string Sample(string name) =>
        Repo.Sample(File.Exists(Repo.Sample($"recordings/{name}")) ? $"recordings/{name}" : $"sensors/{name}");

    /// <summary>A word that names a sample stands for its path.</summary>
    public static string[] Words(string arguments) =>
        [
            .. arguments
                .Split(' ')
                .Select(word => !Path.IsPathRooted(word) && File.Exists(Sample(word)) ? Sample(word) : word),
        ];

    public static Replayed Replay(string arguments)
    {
        (int exit, string output, string error) = Tool.Run(["replay", .. Words(arguments), "--json"]);
        Assert.AreEqual(0, exit, error);
        return new Replayed(JsonNode.Parse(output)["runs"].AsArray(), error);
    }

    public static string Refusal(string arguments) => Tool.Refusal(["replay", .. Words(arguments)]);

    public sealed record Replayed(JsonArray Runs, string Notes)
    {
        /// <summary>Of the first area.</summary>
        public double Life => Runs.Sum(run => run["areas"].AsObject().First().Value["damage"].Number());

        public string Flags => string.Join(" ", Runs.SelectMany(run => run["flags"].Texts()));
    }
}
