using static Olmos.Tests.Fleet.Posting.BreachException;

namespace Olmos.Tests.Fleet.Posting;

/// <summary>Compares a ledger with what really happened.</summary>
/// <param name="fleet">What happened.</param>
/// <param name="desk">The ledger.</param>
/// <param name="entered">The papers that it has taken so far.</param>
/// <param name="tally">Counts how it errs where it may.</param>
internal sealed class Truth(TrueFleet fleet, Desk desk, List<Entered> entered, Tally tally)
{
    /// <summary>A typed figure is rounded to a tenth, and may then be scaled up.</summary>
    public const double Rounding = 0.2;

    public void NoLifeIsBelowTheEvidenceWithoutAFinding()
    {
        // A recording that did not name its parts is no evidence for one that it missed.
        HashSet<(int, PartName)> missed =
        [
            .. entered.SelectMany(each => each.MissedParts, (each, part) => (each.Paper.Shows[0].Day, part)),
        ];
        ILookup<PartName, Use> shown = entered
            .SelectMany(each => each.Shows)
            .Where(use => !missed.Contains((use.Day, use.Part)))
            .GroupBy(use => (use.Day, use.Part, use.Account), (_, copies) => copies.MaxBy(use => use.Amount))
            .ToLookup(use => use.Part);
        foreach (TruePart part in fleet.Parts)
        {
            IEnumerable<string> low = part.Accounts.Select(account => Shortfall(part, account, shown[part.Name]));
            if (low.OfType<string>().FirstOrDefault() is { } shortfall)
            {
                Unless(IsFlagged(part), "A life that is too low has a finding", shortfall);
                tally.Count("after a write: parts too low, with a finding");
            }
        }
    }

    public void NoPartIsReleasedBeyondAnyTablesOfItsType()
    {
        foreach (Edition edition in entered.Select(each => each.Tables).OfType<Edition>().Distinct())
        {
            foreach (
                ((PartName part, string account), Shown life) in desk.Lives.Where(each =>
                    each.Key.Part.Type == edition.Type
                )
            )
            {
                double? limit =
                    edition.Tables.Accounts.FirstOrDefault(table => table.Name == account)?.ReleasedLife
                    * Edition.Worth(account, edition.ReferenceMpa(account), life.ReferenceMpa);
                Unless(
                    !(life.Released > limit + 1e-3),
                    "A cut in released life holds for the whole type",
                    $"{account} of {part} is {life}, and '{edition.Name}' allows {limit}"
                );
            }
        }
    }

    public void EachLifeIsTheTruth()
    {
        foreach ((TruePart part, string account) in fleet.Parts.SelectMany(part => part.Accounts, ValueTuple.Create))
        {
            Shown life = desk.Lives.GetValueOrDefault((part.Name, account));
            Unless(life is { IsKnown: true }, "Each life is known", $"{account} of {part.Name}");
            double truth = Use.Sum(part.Uses, account, life.ReferenceMpa);
            if (Math.Abs(life.Consumed - truth) <= Rounding)
            {
                tally.Count("with every paper: lives that are the truth");
                continue;
            }

            string doubt = fleet.Doubts.OfLife(part.Name, entered);
            Unless(
                life.Consumed > truth && doubt is not null && MayBeHigh(part),
                $"Each life is the truth, not {(life.Consumed < truth ? "less" : "more")}",
                $"{account} of {part.Name} is {life}, and truly {truth:0.00}. {Findings(part)}"
            );
            tally.Count($"with every paper: lives too high, because {doubt}");
        }
    }

    public void EachPartIsWhereItTrulyIs()
    {
        foreach (TruePart part in fleet.Parts)
        {
            string engine = desk.Lives[(part.Name, part.Accounts[0])].Engine;
            if (engine != part.Engine?.Serial)
            {
                Unless(
                    fleet.Doubts.OfPlaces && IsFlagged(part),
                    "Each part is where it truly is",
                    $"{part.Name} is on '{engine}', and truly on '{part.Engine}'. {Findings(part)}"
                );
                tally.Count("with every paper: parts that a bad clock misplaces, with a finding");
            }
        }
    }

    public void NoLifeIsFarTooHighWithoutAFinding()
    {
        foreach (TruePart part in fleet.Parts)
        {
            foreach (((_, string account), Shown life) in desk.Lives.Where(each => each.Key.Part == part.Name))
            {
                tally.Count("at the end: lives");
                if (life.Consumed > 1.5 * Use.Sum(part.Uses, account, life.ReferenceMpa) + Rounding)
                {
                    Unless(
                        IsFlagged(part)
                            || fleet.Doubts.OfLife(part.Name, entered) is not null
                            || MayOpenWithACorrection(part),
                        "A life that is far too high has a finding, unless no paper can show that",
                        $"{account} of {part.Name} is {life}"
                    );
                    tally.Count("at the end: lives over 1.5 times the truth");
                }
            }
        }
    }

    private bool IsFlagged(TruePart part) => desk.FindingsOf(part.Name).Length > 0;

    private bool MayBeHigh(TruePart part) =>
        IsFlagged(part) || fleet.Doubts.HasFigureAmongUndatedFlights(part.Name, entered);

    /// <summary>With its first papers lost, nothing shows that a part's opening includes a correction.</summary>
    private bool MayOpenWithACorrection(TruePart part) =>
        fleet.Post.HasLost && entered.Exists(each => each.Paper.Corrects(part.Name));

    private string Findings(TruePart part) => $"Findings: {string.Join(" | ", desk.FindingsOf(part.Name))}";

    /// <summary>Null unless the ledger's life is below the evidence.</summary>
    private string Shortfall(TruePart part, string account, IEnumerable<Use> shown)
    {
        if (desk.Lives.GetValueOrDefault((part.Name, account)) is not { } life)
        {
            // Tables without a web say nothing of one, and its estimate needs a β.
            bool isShown = account != Edition.Web && shown.Any(use => use.Account == account);
            return isShown ? $"the ledger lacks {account} of {part.Name}" : null;
        }

        // A figure may show only what was left after a correction, and then that cannot be scaled down on its own.
        Use Netted(Use use) =>
            use.Amount < 0 ? use with { ReferenceMpa = Math.Max(use.ReferenceMpa, life.ReferenceMpa) } : use;
        double least = new[] { shown.Select(Netted), part.Uses }.Min(uses => Use.Sum(uses, account, life.ReferenceMpa));
        return life.Consumed < least - Rounding
            ? $"{account} of {part.Name} is {life}, and shown to be {least:0.00}"
            : null;
    }
}
