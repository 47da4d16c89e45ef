using System.Text.Json.Nodes;
using static Olmos.Tests.Fleet.Posting.BreachException;

namespace Olmos.Tests.Fleet.Posting;

/// <summary>Makes each write, and holds the ledger to what must be so after any.</summary>
internal sealed class WriteRules(Desk desk, Tally tally)
{
    private readonly HashSet<(Paper Paper, bool NamesParts)> _imported = [];
    private readonly HashSet<(PartName, string)> _lowered = [];
    private int _writes;

    /// <summary>Each write has its own, by which its voids are known.</summary>
    private string Author => $"clerk{_writes}";

    public Answer Write(Paper paper, string[] command)
    {
        Dictionary<(PartName Part, string Account), Shown> before = desk.Lives;
        _writes++;
        command = [.. command, "--author", Author];
        Answer preview = _writes % 5 == 0 ? Preview(command) : null;
        Answer answer = desk.Write(command);
        Unless(
            preview is null || JsonNode.DeepEquals(preview.Outcome?["lives"], answer.Outcome?["lives"]),
            "A preview shows what the write does",
            $"{preview?.Outcome?["lives"]} against {answer.Outcome?["lives"]}"
        );
        if (answer.IsRefusal)
        {
            return answer;
        }

        tally.Count("writes");
        if (paper.TakesLifeAway)
        {
            _lowered.Add((paper.Shows[0].Part, paper.Shows[0].Account));
        }

        if (paper.IsImport && !_imported.Add((paper, command.Contains("--part"))))
        {
            RequireSameLives(before, desk.Lives, "A file that is imported again changes nothing");
        }

        foreach (((PartName part, string account), Shown then) in before)
        {
            NothingComesBack(part, account, then, paper.TakesLifeAway || answer.Supersedes);
        }

        EachPositionHoldsOnePart();
        if (answer.Outcome["lives"].AsArray() is { Count: > 0 } changed)
        {
            TheJournalAddsUp(Desk.PartIn(changed[_writes % changed.Count]));
        }

        return answer;
    }

    public static void RequireSameLives(
        Dictionary<(PartName Part, string Account), Shown> expected,
        Dictionary<(PartName Part, string Account), Shown> actual,
        string property
    )
    {
        foreach ((PartName Part, string Account) key in expected.Keys.Union(actual.Keys))
        {
            (Shown right, Shown shown) = (expected.GetValueOrDefault(key), actual.GetValueOrDefault(key));
            Unless(right?.IsLike(shown) == true, property, $"{key} is {shown}, and should be {right}");
        }
    }

    private void TheJournalAddsUp(PartName part)
    {
        JsonNode[] lines = [.. desk.Journal(part).Where(line => line["void"] is null)];
        foreach (((_, string account), Shown life) in desk.Lives.Where(each => each.Key.Part == part))
        {
            double Amount(JsonNode line) => line["amounts"][account]?.Number() ?? 0;
            double total = lines.LastOrDefault()?["totals"][account].Number() ?? 0;
            Unless(
                Math.Abs(total - life.Consumed) < 1e-6 && Math.Abs(lines.Sum(Amount) - life.Consumed) < 1e-6,
                "The journal adds up to the life",
                $"{account} of {part} is {life.Consumed}, and its journal ends at {total}"
            );

            // A run that lacks the account needs an estimate, or a later figure that includes it.
            int bare = Array.FindLastIndex(lines, line => $"{line["kind"]}" == "run" && Amount(line) <= 0);
            bool MakesUp(JsonNode line, int index) =>
                Amount(line) > 0
                && ($"{line["kind"]}" == "unbooked" || (index > bare && $"{line["kind"]}" == "opening"));
            Unless(
                bare < 0 || lines.Where(MakesUp).Any() || !life.IsKnown || desk.FindingsOf(part).Length > 0,
                "Every account books every run",
                $"{account} of {part}"
            );
        }
    }

    private Answer Preview(string[] command)
    {
        byte[] Bytes() => File.Exists(desk.Path) ? File.ReadAllBytes(desk.Path) : [];
        byte[] before = Bytes();
        Answer answer = desk.Preview(command);
        Unless(before.SequenceEqual(Bytes()), "A preview leaves the file alone", string.Join(" ", command));
        return answer;
    }

    private void NothingComesBack(PartName part, string account, Shown then, bool mayFall)
    {
        Shown now = desk.Lives.GetValueOrDefault((part, account));
        string what = $"{account} of {part} went from {then} to {now}";
        if (now is null)
        {
            Unless(mayFall, "No life falls without a void", what);
            return;
        }

        // The same life is fewer cycles of a harsher kind.
        double worth = Edition.Worth(account, then.ReferenceMpa, now.ReferenceMpa);
        Unless(!(now.Released > then.Released * worth + 1e-3), "No released life rises without a release", what);

        // What a correction took away is converted too, and in a milder cycle it is more.
        mayFall |= worth != 1 && _lowered.Contains((part, account));
        if (!mayFall && now.Consumed < then.Consumed * Math.Min(1, worth) - Truth.Rounding)
        {
            tally.Count("lives that fell by the ledger's own void");
            bool IsVoidedNow(JsonNode line) => $"{line["void"]?["author"]}" == Author;
            Unless(desk.Journal(part).Any(IsVoidedNow), "No life falls without a void", what);
        }
    }

    private void EachPositionHoldsOnePart()
    {
        var positions = desk
            .Lives.Where(each => each.Value.Engine is not null)
            .GroupBy(each => (each.Key.Part.Type, each.Value.Engine, each.Key.Part.Position), each => each.Key.Part);
        foreach (var position in positions)
        {
            Unless(position.Distinct().Count() == 1, "A position holds one part", $"{position.Key}");
        }
    }
}
