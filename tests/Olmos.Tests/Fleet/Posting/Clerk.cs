namespace Olmos.Tests.Fleet.Posting;

/// <summary>
/// Enters papers as they arrive. Asked for something, the clerk answers truthfully; refused for want of another
/// paper, the clerk tries again after the next.
/// </summary>
/// <param name="story">Says what the clerk leaves unsaid.</param>
/// <param name="write">Gives a command to the ledger.</param>
/// <param name="tally">Counts the ways out that were taken.</param>
internal sealed class Clerk(Story story, Func<Paper, string[], Answer> write, Tally tally)
{
    private static readonly string[] Choices = ["--supersede", "--keep", "--as-is"];

    public List<Entered> Done { get; } = [];

    /// <summary>With the last refusal of each.</summary>
    public List<(Paper Paper, string Refusal)> Waiting { get; } = [];

    /// <summary>A refusal that asks for another paper is overruled only when no more can arrive.</summary>
    public void Enter(Paper[] arrivals, Action afterEach)
    {
        bool TryWaiting(bool isLastCall) => Waiting.ToArray().Any(each => TryEnter(each.Paper, isLastCall));
        foreach (Paper paper in arrivals)
        {
            for (bool isIn = TryEnter(paper, isLastCall: false); isIn; isIn = TryWaiting(isLastCall: false))
            {
                afterEach();
            }
        }

        while (TryWaiting(isLastCall: false) || TryWaiting(isLastCall: true))
        {
            afterEach();
        }
    }

    /// <summary>Books a recording again, to its true parts.</summary>
    public Answer Rebook(Entered misbooked)
    {
        tally.Count("way out: import again with --part and --supersede");
        string[] command = [.. misbooked.Command.Where(arg => !Choices.Contains(arg)), .. misbooked.Paper.Parts];
        Answer answer = write(misbooked.Paper, [.. command, "--supersede"]);

        // A wrong clock can make the truth look like a contradiction.
        return answer.IsRefusal && story.Has(Mishaps.WrongClocks)
            ? write(misbooked.Paper, [.. command, "--supersede", "--as-is"])
            : answer;
    }

    private bool TryEnter(Paper paper, bool isLastCall)
    {
        bool isRetry = Waiting.RemoveAll(each => each.Paper == paper) > 0;
        bool saysType = story.HasTwoTypes && !(story.Has(Mishaps.TypeUnsaid) && paper.NamesItsTables);
        string[] command =
        [
            paper.Verb,
            .. paper.Args,
            .. saysType ? ["--type", paper.Type] : Array.Empty<string>(),
            .. story.Has(Mishaps.PartsUnsaid) && paper.PartsFollowFromDate ? [] : paper.Parts,
            .. (string[])["--reason", "papers"],
        ];
        Answer answer = IsPremature(paper) ? new(null, "its figure is not in the ledger") : write(paper, command);
        while (answer.IsRefusal && WayOut(paper, command, answer.Refusal, isLastCall) is [var option, ..] more)
        {
            tally.Count($"way out: {paper.Verb} {option}");
            command = [.. command, .. more];
            answer = write(paper, command);
        }

        if (answer.IsRefusal)
        {
            tally.Count($"way out: {paper.Verb} {(isRetry ? "later still" : "later")}");
            Waiting.Add((paper, answer.Refusal));
            return false;
        }

        Done.Add(new(paper, command, answer));
        return true;
    }

    /// <summary>Nobody takes life away from a figure that was too high before the ledger has that figure.</summary>
    private bool IsPremature(Paper paper) =>
        paper is { TakesLifeAway: true, Shows: [var taken] }
        && !Done.SelectMany(each => each.Shows)
            .Any(use => (use.Day, use.Part, use.Account) == (Use.Uncorrected, taken.Part, taken.Account));

    /// <summary>The options that answer a refusal, if it names some that are true and were not given yet.</summary>
    private string[] WayOut(Paper paper, string[] command, string refusal, bool isLastCall)
    {
        bool Names(string option) => refusal.Contains(option) && !command.Contains(option);
        if (Names("--type"))
        {
            return ["--type", paper.Type];
        }

        if (paper.IsRecording && !command.Contains("--part"))
        {
            return paper.Parts;
        }

        // The ledger asks for one account at a time, and the clerk gives all of that part's.
        Figure[] unsaid = [.. paper.Figures.Where(figure => !figure.IsIn(command))];
        PartName asked = unsaid.FirstOrDefault(figure => Names($"--consumed {figure.Account}="))?.Part;
        if (unsaid.Length > 0 && Names("--consumed "))
        {
            return [.. unsaid.Where(figure => asked is null || figure.Part == asked).SelectMany(each => each.Option)];
        }

        // Of one flight, a unit's run is better than a recording, and a whole recording than a cut one.
        Paper[] rivals = [.. Done.Select(each => each.Paper).Where(paper.SharesAFlightWith)];
        bool isBetter = !paper.IsRecording || rivals.All(other => other.IsRecording && other.Flights[0].IsCut);
        return command.Intersect(Choices).Any() ? []
            : rivals.Length > 0 && Names("--supersede") ? [isBetter || !Names("--keep") ? "--supersede" : "--keep"]
            : Names("--as-is") && (isLastCall || Names("--keep")) ? ["--as-is"]
            : [];
    }
}
