using Olmos.Fleet.Ledger;
using Olmos.Flights.Runs;

namespace Olmos.Fleet.Lives;

/// <summary>Something in a ledger that a person should act on.</summary>
internal sealed record Finding(string Subject, string What, string Advice);

/// <summary>Looks through a ledger for what is missing or does not add up.</summary>
internal static class Findings
{
    /// <summary>
    /// A unit's account may trail the ledger by this share of the released life before anyone is asked to refit the
    /// part.
    /// </summary>
    private const double NotableShare = 0.001;

    /// <summary>A declared life may have been rounded to a whole cycle.</summary>
    private const double WholeRounding = 1;

    public static Finding[] Of(FleetState fleet)
    {
        ILookup<string, Stint> stints = fleet
            .Accounts.Values.SelectMany(life => life.Stints)
            .ToLookup(stint => stint.Source);
        return
        [
            .. fleet.Parts.SelectMany(OfPart),
            .. fleet.Gaps.Select(gap => OfGap(gap, stints[gap.Source])),
            .. fleet.Contents.Rosters.SelectMany(WithoutParts),
            .. fleet.Contents.Readouts.SelectMany(OfHealth),
        ];
    }

    public static string Engine(string engine, string source) =>
        engine.Length > 0 ? $"Engine {engine}" : $"Unit {source}";

    private static IEnumerable<Finding> OfPart(PartLife part)
    {
        string subject = $"{part.Part} {part.Serial}";
        string Areas(Func<AccountLife, bool> test) =>
            string.Join(", ", part.Accounts.Where(test).Select(life => life.Key.Name));
        if (Areas(life => life.Consumed >= life.Released) is { Length: > 0 } expired && part.IsFitted)
        {
            yield return new Finding(subject, $"Its released life is used up at {expired}.", "Retire the part.");
        }

        if (Areas(life => !life.IsKnown) is { Length: > 0 } unknown)
        {
            yield return new Finding(
                subject,
                $"Its life is not known at {unknown}.",
                "Establish it from the part's records, and fit the part again with it."
            );
        }

        if (part.Accounts.Max(life => life.DeclaredAbove) is > WholeRounding and var above)
        {
            yield return new Finding(
                subject,
                $"It was fitted with up to {above:0.0} more life used than the ledger explains, which is counted.",
                "Import the missing downloads, or correct the ledger if the figure was wrong."
            );
        }

        if (part.IsFitted && Areas(IsUnitBehind) is { Length: > 0 } behind)
        {
            yield return new Finding(
                subject,
                $"Its unit shows less life used than the ledger at {behind}.",
                "Remove the part on the unit, and fit it again with the ledger's life."
            );
        }

        if (EnginesWithoutRemoval(part) is { Length: > 1 } engines)
        {
            yield return new Finding(
                subject,
                $"It has no removal from engine {engines[0]}, yet is on {engines[^1]}.",
                "Download the first engine's unit: runs may be missing."
            );
        }
    }

    /// <summary>
    /// The unit was told less than the ledger had, or the ledger has since counted more than the unit.
    /// </summary>
    private static bool IsUnitBehind(AccountLife life)
    {
        if (life.Current is not { Opening: { } opening, IsRecorded: false } last)
        {
            return false;
        }

        double lead = life.Consumed - opening - last.Used;
        return life.DeclaredBelow > WholeRounding || lead > NotableShare * life.Released;
    }

    private static string[] EnginesWithoutRemoval(PartLife part)
    {
        // Recordings never show a removal, so they count only where the part is now.
        bool LacksRemoval(Stint stint) => stint.IsOpen && (!stint.IsRecorded || stint == part.Current);
        return [.. part.Stints.Where(LacksRemoval).Select(stint => stint.Engine).Distinct()];
    }

    private static IEnumerable<Finding> OfHealth(Readout readout)
    {
        string subject = Engine(readout.Engine, readout.Source);
        foreach (string flag in readout.Health.Where(flag => flag is not ("life_expired" or "last_run_estimated")))
        {
            yield return new Finding(
                subject,
                $"Its unit reported {flag} on {readout.Utc:yyyy-MM-dd}.",
                FlagAdvice.For([flag])
            );
        }
    }

    private static Finding OfGap(Gap gap, IEnumerable<Stint> stints)
    {
        Stint[] fitted = [.. stints.Where(stint => stint.Covers(gap.First) || stint.Covers(gap.Last))];
        bool isCounted = fitted.Length > 0 && fitted.All(stint => stint.VouchesFor(gap.Last));
        return new Finding(
            Engine(gap.Engine, gap.Source),
            gap.Count == 1 ? $"Run {gap.First} is missing." : $"Runs {gap.First} to {gap.Last} are missing.",
            isCounted
                ? "The unit's accounts include that life, and it is counted. Import the missing download, "
                    + "or fill the gap with 'olmos fleet fill'."
                : "That life may not be counted. Import the missing download, or fill the gap with 'olmos fleet fill'."
        );
    }

    private static IEnumerable<Finding> WithoutParts(LedgerRoster roster)
    {
        string[] positions =
        [
            .. roster.Accounts.Where(key => key.Serial.Length == 0).Select(key => key.Part).Distinct(),
        ];
        if (roster.Runs.Count > 0 && (positions.Length > 0 || roster.Accounts.Length == 0))
        {
            yield return new Finding(
                Engine(roster.Engine, roster.Source),
                $"{roster.Runs.Count} runs, from run {roster.Runs[0].Number}, were booked to no part"
                    + (positions.Length > 0 ? $" at {string.Join(", ", positions)}." : "."),
                "Find which parts flew, and add that life to them with 'olmos fleet correct'."
            );
        }
    }
}
