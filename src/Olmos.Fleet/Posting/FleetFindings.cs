using Olmos.Fleet.Ledger;
using Olmos.Fleet.Lives;
using Olmos.Flights.Runs;
using Olmos.Units.Downloads;

namespace Olmos.Fleet.Posting;

/// <summary>The findings that are about no single part's history.</summary>
internal sealed class FleetFindings(Evidence evidence, Booking[] bookings, AccountBasis[] bases)
{
    private const string IfOne = "If they are one, merge them with 'olmos fleet rename'.";

    public IEnumerable<Finding> All() =>
        [
            .. evidence.Sources.OpenGaps.Select(OfGap),
            .. evidence.Journal.Rosters.SelectMany(WithoutParts),
            .. evidence.Sources.Readouts.Values.SelectMany(OfHealth),
            .. EngineExceedance.AllOf(evidence.Journal).Select(each => each.AsFinding()),
            .. OfFlagged(
                "limit_in_doubt",
                "a sensor in doubt read beyond a limit",
                "Check the sensor. If it is sound, treat that as an exceedance."
            ),
            .. OfFlagged(
                "above_table",
                "a counter's signal went above its table",
                "Look up what that counts, and correct the life."
            ),
            .. OfCopies(),
            .. OfLikeSerials(),
            .. OfSharedSerials(),
        ];

    private IEnumerable<Finding> OfFlagged(string flag, string what, string advice) =>
        from engine in evidence.Sources.ByEngine
        let count = engine.Sum(roster => roster.Runs.Count(run => run.Flags.Contains(flag, StringComparison.Ordinal)))
        where count > 0
        select Finding.Of(
            engine.Key.Type,
            Sources.Subject(engine.Key.Serial, engine.First().Source),
            $"In {count} of its runs {what} ({flag}).",
            advice
        );

    private static IEnumerable<Finding> OfHealth(Readout readout) =>
        readout
            .Health.Where(flag => flag is not ("life_expired" or "last_run_estimated"))
            .Select(flag =>
                Finding.Of(
                    readout.Engine.Type,
                    Sources.Subject(readout.Engine.Serial, readout.Source),
                    $"Its unit reported {flag} on {readout.Utc:yyyy-MM-dd}.",
                    FlagAdvice.For([flag])
                )
            );

    private static IEnumerable<Finding> WithoutParts(LedgerRoster roster)
    {
        string[] positions = [.. roster.Columns.Where(each => each.Serial == "").Select(each => each.Part).Distinct()];

        // Tables with only limits have nothing to book. Without their image, a measured run shows that it had some.
        bool HasOnlyLimits() => roster.Image?.Accounts is [] || roster.Runs.Exists(run => !run.IsEstimated);
        if (roster.Runs.Count > 0 && (positions.Length > 0 || (roster.Columns.Length == 0 && !HasOnlyLimits())))
        {
            yield return Finding.Of(
                roster.Engine.Type,
                Sources.Subject(roster.Engine.Serial, roster.Source),
                $"{roster.Runs.Count} runs, from run {roster.Runs[0].Number}, were booked to no part"
                    + (positions.Length > 0 ? $" at {string.Join(", ", positions)}." : "."),
                "They count for a part only if that has a finding which says so. For any other that flew, record its "
                    + "installation or, if the runs have no dates, add their life with 'olmos fleet correct'."
            );
        }
    }

    private Finding OfGap(Gap gap) =>
        new(
            gap.FindingId,
            Sources.Subject(gap.Engine, gap.Source),
            gap.Count == 1 ? $"Run {gap.First} is missing." : $"Runs {gap.First} to {gap.Last} are missing.",
            (
                bookings.Any(booking => booking.Finding == gap.FindingId)
                    ? "The unit's accounts include that life, and it is counted. "
                    : "That life may not be counted. "
            ) + "Import the missing download, or fill the gap with 'olmos fleet fill'."
        );

    /// <summary>
    /// Two engines never book the same damage to the last digit, from the same second on. They may well count the same,
    /// so without an area their samples decide.
    /// </summary>
    private IEnumerable<Finding> OfCopies() =>
        evidence
            .Journal.Rosters.Where(roster => roster.IsRecorded)
            .SelectMany(roster => roster.Runs)
            .Where(run => run.StartUtc is not null && !run.IsEstimated && (HasNoArea(run) || run.Damage(0) > 0))
            .GroupBy(run => (run.StartUtc, run.DurationS))
            .Where(alike => alike.Count() > 1)
            .SelectMany(alike => alike)
            .GroupBy(
                run =>
                    (
                        run.Roster.Engine.Type,
                        run.StartUtc,
                        run.DurationS,
                        HasNoArea(run) ? SamplesOf(run) : $"{run.Damage(0):R}"
                    ),
                run => run.Roster.Engine
            )
            .SelectMany(
                engines => engines.Distinct().Count() > 1 ? engines.Distinct() : [],
                (engines, engine) =>
                    Finding.Of(
                        engine.Type,
                        $"Engine {engine}",
                        $"Its recorded run at {engines.Key.StartUtc:u} is booked to another engine too.",
                        "Void it on the engine that did not fly it, and import that engine's own recording."
                    )
            );

    private static bool HasNoArea(LedgerRun run) => run.Roster.Image?.Areas is [];

    private string? SamplesOf(LedgerRun run) =>
        evidence.Journal.File.Scalar("SELECT profile FROM replays WHERE run = $1", run.Entry) is string profile
            ? Finding.IdOf(profile)
            : null;

    /// <summary>Serial numbers that differ only as a slip would make them, or that were once corrected.</summary>
    private IEnumerable<Finding> OfLikeSerials()
    {
        IEnumerable<PartKey> engines = evidence
            .Sources.ByEngine.Select(group => group.Key)
            .Union(evidence.Sources.Readouts.Values.Select(readout => readout.Engine))
            .Select(engine => new PartKey(engine.Type, "", engine.Serial));
        PartKey[] all = [.. evidence.Parts.Concat(engines).OrderBy(key => key.Serial, StringComparer.Ordinal)];
        static Finding Of(PartKey key, string what, string advice) =>
            key.Part.Length > 0
                ? Finding.Of(key, what, advice, isConflict: true)
                : Finding.Of(key.Type, $"Engine {key.Serial}", what, advice, isConflict: true);
        IEnumerable<Finding> alike = all.GroupBy(key => (key.Type, key.Part, SerialNumbers.Likeness(key.Serial)))
            .SelectMany(
                group => group.Skip(1),
                (group, key) => Of(group.First(), $"Its serial number looks like {key.Serial}.", IfOne)
            );
        IEnumerable<Finding> again = evidence
            .Journal.Live<Rename>()
            .Where(rename => rename is { What: not Named.Type, Only: null })
            .Select(rename => (Old: new PartKey(rename.Type, rename.Part, rename.From), rename.To))
            .Where(each => each.Old != each.Old with { Serial = each.To } && all.Contains(each.Old))
            .Select(each => Of(each.Old, $"Its serial number was once a slip for {each.To}.", IfOne));
        return alike.Concat(again);
    }

    /// <summary>Tables that rename the engine type or a position make a new part of an old one.</summary>
    private IEnumerable<Finding> OfSharedSerials() =>
        bases
            .GroupBy(basis => (basis.Part.Serial.ToUpperInvariant(), basis.Account), basis => basis.Part)
            .Select(group => group.OrderBy(part => $"{part.Type}\n{part.Part}", StringComparer.Ordinal).ToArray())
            .SelectMany(
                parts => parts[1..],
                (parts, other) =>
                    Finding.Of(
                        parts[0],
                        $"It is of type '{parts[0].Type}', and a {other.Part} of type '{other.Type}' has its "
                            + "serial number.",
                        "If they are two parts, settle this. If the types are one, merge them with 'olmos fleet rename "
                            + "type'. If a position was renamed, give the new part its life with 'olmos fleet declare'."
                    )
            );
}
