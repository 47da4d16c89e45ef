using System.Text.Json.Nodes;

namespace Olmos.Tests.Fleet.Posting;

/// <summary>What a command that writes answered.</summary>
/// <param name="Outcome">Null if it refused.</param>
/// <param name="Refusal">Its message.</param>
internal sealed record Answer(JsonNode Outcome, string Refusal)
{
    public bool IsRefusal => Outcome is null;

    public long[] Imports => [.. Outcome["imports"].AsArray().Select(each => each["number"].GetValue<long>())];

    public string[] Notes => Outcome["notes"].Texts();

    public bool Supersedes => Notes.Any(note => note.Contains("supersede"));
}
