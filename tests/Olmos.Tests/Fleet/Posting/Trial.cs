using static Olmos.Tests.Fleet.Posting.BreachException;

namespace Olmos.Tests.Fleet.Posting;

/// <summary>Plays one story against a new ledger.</summary>
internal sealed class Trial : IDisposable
{
    private readonly Scratch _folder = new();
    private readonly Story _story;
    private readonly Tally _tally;
    private readonly TrueFleet _fleet;
    private readonly Desk _desk;
    private readonly Desk _control;

    public Trial(Story story, Tally tally)
    {
        (_story, _tally, _fleet) = (story, tally, new TrueFleet(story, _folder));
        (_desk, _control) = (new Desk(_folder["fleet.db"]), new Desk(_folder["control.db"]));
    }

    private string Folder => Path.GetDirectoryName(_desk.Path);

    /// <summary>The true history, and the commands.</summary>
    public string Transcript()
    {
        IEnumerable<string> history = _fleet.Diary.Prepend($"Mishaps: {_story.Mishaps}").Select(line => $"# {line}");
        return string.Join("\n", [.. history, .. _desk.Script, .. _control.Script])
            .Replace(Folder + Path.DirectorySeparatorChar, "");
    }

    /// <summary>Null if every property holds.</summary>
    public BreachException Play()
    {
        try
        {
            Check();
            return null;
        }
        catch (BreachException breach)
        {
            return breach;
        }
    }

    public void Dispose() => _folder.Dispose();

    private void Check()
    {
        _tally.Count("cases");
        var rules = new WriteRules(_desk, _tally);
        var clerk = new Clerk(_story, rules.Write, _tally);
        var truth = new Truth(_fleet, _desk, clerk.Done, _tally);
        clerk.Enter(_fleet.Post.Arrivals, afterEach: () =>
        {
            truth.NoLifeIsBelowTheEvidenceWithoutAFinding();
            truth.NoPartIsReleasedBeyondAnyTablesOfItsType();
        });
        Entered[] misbooked = [.. clerk.Done.Where(each => each.MissedParts.Length > 0)];
        truth.NoLifeIsFarTooHighWithoutAFinding();
        if (!_fleet.Post.HasLost)
        {
            Unless(clerk.Waiting.Count == 0, "Every true paper can be entered", clerk.Waiting.FirstOrDefault().Refusal);
            PutRight(misbooked, clerk);
            truth.EachLifeIsTheTruth();
            truth.EachPartIsWhereItTrulyIs();
        }

        // Tables that the ledger has met stay known, so no file is voided that alone brought some.
        bool MayBeVoided(Paper paper) =>
            paper.IsImport
            && (
                paper.Edition is null || clerk.Done.Exists(each => each.Paper != paper && each.Tables == paper.Edition)
            );
        // A negative correction is held against the figures that the ledger had when it was entered.
        bool isComparable = misbooked.Length == 0 && !clerk.Done.Exists(each => each.Paper.TakesLifeAway);
        if (isComparable && clerk.Done.FindAll(each => MayBeVoided(each.Paper)) is [_, ..] imports)
        {
            Entered chosen = imports[_story.Luck % imports.Count];
            rules.Write(chosen.Paper, chosen.Command);
            VoidingUndoes(chosen.Paper, clerk.Done);
        }
    }

    /// <summary>Once the papers of a change are in, a finding sends the clerk back to later recordings.</summary>
    private void PutRight(Entered[] misbooked, Clerk clerk)
    {
        bool IsMended(Entered wrong, PartName part) =>
            clerk
                .Done.Skip(clerk.Done.IndexOf(wrong) + 1)
                .Any(later =>
                    later.Paper.SharesAFlightWith(wrong.Paper)
                    && !later.MissedParts.Contains(part)
                    && (
                        later.Command.Contains("--supersede")
                        || (wrong.Paper.Flights[0].IsCut && !later.Paper.Flights[0].IsCut)
                    )
                );
        foreach (PartName part in misbooked.SelectMany(each => each.MissedParts.Where(part => !IsMended(each, part))))
        {
            Unless(_desk.FindingsOf(part).Length > 0, "A part that a recording missed has a finding", $"{part}");
        }

        // The ledger cannot know a beginning of a minute for one, and would let it supersede the whole flight.
        bool IsOutdone(Paper paper) =>
            paper.Flights[0] is { IsCut: true } cut
            && cut.WearWith(paper.Edition).DurationS <= 65
            && clerk.Done.Exists(each => each.Paper.SharesAFlightWith(paper) && !each.Paper.Flights[0].IsCut);
        foreach (Answer answer in misbooked.Where(each => !IsOutdone(each.Paper)).Select(clerk.Rebook))
        {
            Unless(!answer.IsRefusal, "A recording can be booked to its true parts", answer.Refusal);
        }
    }

    /// <summary>Offered the others again, the ledger has the lives of one that never had the file.</summary>
    private void VoidingUndoes(Paper paper, List<Entered> done)
    {
        long[] imports = [.. done.Where(each => each.Paper == paper).SelectMany(each => each.Answer.Imports)];
        List<Entered> others = done.FindAll(each => each.Paper != paper);

        // A command that leaned on the file is refused without it, and then the two ledgers were not told the same.
        if (imports.Length == 0 || others.Exists(each => _control.Write(each.Command).IsRefusal))
        {
            _control.Script.Clear();
            _tally.Count("voids not compared");
            return;
        }

        Answer answer = _desk.Write(["void", .. imports.Select(each => $"--import={each}"), "--reason", "slip"]);
        Unless(!answer.IsRefusal, "An import can be voided", answer.Refusal);
        foreach (Entered each in others.Where(each => each.Paper.IsImport))
        {
            // A recording that the void file had kept out is back, and stands in the way of another download.
            if (_desk.Write(each.Command).IsRefusal && !each.Paper.IsRecording)
            {
                _desk.Write([.. each.Command, "--supersede"]);
            }
        }

        WriteRules.RequireSameLives(_control.Lives, _desk.Lives, "A void import leaves no trace in the lives");
        _tally.Count("voids compared");
    }
}
