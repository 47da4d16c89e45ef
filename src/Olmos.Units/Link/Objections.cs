using Olmos.Input;

namespace Olmos.Units.Link;

/// <summary>
/// What speaks against an action. Without a reason the first objection refuses it. With one they become warnings, so
/// that a reason given for one of them hides no other.
/// </summary>
internal sealed class Objections(string? reason)
{
    public List<string> Warnings { get; } = [];

    public void Raise(string objection, string wayOut) =>
        Warnings.Add(reason is null ? throw new InputException($"{objection}; {wayOut}") : objection);

    public void RaiseLikeness(string objection) =>
        Raise(objection, "type it that way if it is the same, or say why it is another with --reason TEXT");
}
