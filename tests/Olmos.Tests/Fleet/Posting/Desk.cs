using System.Text.Json.Nodes;
using Olmos.Core.Tables;

namespace Olmos.Tests.Fleet.Posting;

/// <summary>An account as the ledger shows it.</summary>
/// <param name="Consumed">A lower bound unless it is known.</param>
/// <param name="IsKnown">It has an opening.</param>
/// <param name="Released">Null if no tables have said.</param>
/// <param name="ReferenceMpa">The peak stress of the reference cycle in force.</param>
/// <param name="Engine">Null while its part is on none.</param>
internal sealed record Shown(double Consumed, bool IsKnown, double? Released, double ReferenceMpa, string Engine)
{
    public bool IsLike(Shown other) =>
        other is not null
        && Math.Abs(Consumed - other.Consumed) < 1e-6
        && (IsKnown, ReferenceMpa) == (other.IsKnown, other.ReferenceMpa);

    public override string ToString() =>
        $"{(IsKnown ? "" : "over ")}{Consumed:0.00} of {Released:0} at {ReferenceMpa} MPa";
}

/// <summary>One ledger, seen only through the command.</summary>
internal sealed class Desk(string path)
{
    private readonly Dictionary<(PartName, string), double> _references = [];

    public string Path => path;

    public Dictionary<(PartName Part, string Account), Shown> Lives { get; private set; } = [];

    /// <summary>The commands that were given, as a shell would take them.</summary>
    public List<string> Script { get; } = [];

    public static PartName PartIn(JsonNode node) => new($"{node["type"]}", $"{node["part"]}", $"{node["serial"]}");

    /// <param name="command">The subcommand, and what follows the ledger's name.</param>
    public Answer Write(string[] command)
    {
        Answer answer = Run(command);
        string line = string.Join(" ", ["olmos fleet", command[0], path, .. command[1..]]);
        line = answer.IsRefusal ? $"# {line}\n#   {answer.Refusal}" : line;
        if (!answer.IsRefusal || !Script.Contains(line))
        {
            Script.Add(line);
        }

        if (!answer.IsRefusal)
        {
            Read(answer.Outcome);
        }

        return answer;
    }

    public Answer Preview(string[] command) => Run([.. command, "--preview"]);

    /// <summary>The open ones about a part, or about an engine that it was on.</summary>
    public string[] FindingsOf(PartName part) =>
        Lives.Keys.Any(key => key.Part == part)
            ? [.. About("card", part)["findings"].AsArray().Select(each => $"{each["what"]}").Where(IsAboutUse)]
            : [];

    public JsonNode[] Journal(PartName part) => [.. About("journal", part, "--all")["entries"].AsArray()];

    /// <summary>These two stand in most stories, and would excuse anything.</summary>
    private static bool IsAboutUse(string finding) =>
        !finding.Contains("has its serial number") && !finding.Contains("release more life");

    private JsonNode About(string verb, PartName part, params string[] more) =>
        Tool.Json(["fleet", verb, path, part.Serial, "--type", part.Type, .. more]);

    private Answer Run(string[] command)
    {
        (int exit, string output, string error) = Tool.Run(["fleet", command[0], path, .. command[1..], "--json"]);
        BreachException.Unless(exit is 0 or 2, "A write succeeds or is refused", error);
        return exit == 0 ? new(JsonNode.Parse(output), null) : new(null, error.TrimEnd().Split('\n')[^1]);
    }

    /// <summary>Only the reference cycles are taken from what the write said. The rest is read back.</summary>
    private void Read(JsonNode outcome)
    {
        foreach (JsonNode life in outcome["lives"].AsArray().Where(life => life["after"] is not null))
        {
            _references[(PartIn(life), $"{life["area"]}")] = life["after"]["reference_cycle"]?["max_mpa"].Number()
                ?? CounterTable.CyclesMark;
        }

        Lives = [];
        foreach (JsonNode part in Tool.Json("fleet", "forecast", path)["parts"].AsArray())
        {
            foreach (JsonNode account in part["accounts"].AsArray())
            {
                (PartName, string) key = (PartIn(part), $"{account["area"]}");
                Lives[key] = new Shown(
                    account["consumed"].Number(),
                    account["is_known"].GetValue<bool>(),
                    account["released"]?.Number(),
                    _references[key],
                    part["is_fitted"].GetValue<bool>() ? $"{part["engine"]}" : null
                );
            }
        }
    }
}
