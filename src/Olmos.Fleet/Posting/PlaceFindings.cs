using Olmos.Fleet.Ledger;

namespace Olmos.Fleet.Posting;

/// <summary>Finds where the evidence of a part's whereabouts is incomplete or contradicts itself.</summary>
internal sealed class PlaceFindings(Evidence evidence, PartKey part, List<Stay> stays, string[] accounts)
{
    private readonly Stretch[] _order = [.. stays.SelectMany(stay => stay.Stretches)];

    public IEnumerable<Finding> All() =>
        [
            .. stays.SelectMany(OfStay),
            .. OfUnits(),
            .. OfRecordings(),
            .. OfOverlaps(),
            .. OfScrapping(),
            .. OfCutFlights(),
            .. OfFutureFlights(),
            .. OfFills(),
        ];

    private static string Runs(IReadOnlyCollection<LedgerRun> runs) =>
        $"{runs.Count} {(runs.Count == 1 ? "run" : "runs")}"
        + (runs.Min(run => run.StartUtc) is { } first ? $" from {first:yyyy-MM-dd} on" : "");

    private IEnumerable<Finding> OfStay(Stay stay)
    {
        LedgerRun[] after = [.. stay.Stretches.SelectMany(each => each.Runs).Where(run => run.StartUtc >= stay.Until)];
        if (stay.IsEndedByRecord && after.Length > 0)
        {
            yield return Finding.Of(
                part,
                $"It left engine {stay.Engine} on {stay.Until:yyyy-MM-dd}, yet has booked {Runs(after)} there.",
                "They are counted. Record its return with 'olmos fleet install', or book them to the right part: "
                    + "tell the unit, or import the recordings with --supersede.",
                isConflict: after.Any(run => run.Roster.IsRecorded)
            );
        }
        else if (stay.LastUnit is { IsClosed: false } unit && IsReadAfter(unit, stay))
        {
            yield return Finding.Of(
                part,
                $"It left engine {stay.Engine} on {stay.Until:yyyy-MM-dd}, yet that engine's unit still has it.",
                "Whatever the unit books to it is counted. Change the part on the unit too."
            );
        }
        else if (stay.Ending == Ending.Inferred && stay.LastUnit is not { IsClosed: false })
        {
            bool isOnRecord = stay.Stretches is [{ Kind: StretchKind.Record }, ..];
            yield return Finding.Of(
                part,
                $"It has no removal from engine {stay.Engine}"
                    + (stay.From is null ? "" : $", where it was from {stay.From:yyyy-MM-dd}")
                    + ", yet it was seen elsewhere, or another part in its place.",
                "If that is so and no flight is missing, record it with 'olmos fleet remove'. If flights "
                    + "were booked to the wrong part, import them again with --part and --supersede.",
                isConflict: isOnRecord && IsEndedByRecording(stay)
            );
        }
    }

    private bool IsEndedByRecording(Stay stay) =>
        stays.ElementAtOrDefault(stays.IndexOf(stay) + 1)?.Stretches is [{ Kind: StretchKind.Recorded }, ..]
        || evidence.Arrivals.After(part, stay.Stretches[^1], stay.LastSeen)?.By == StretchKind.Recorded;

    private IEnumerable<Finding> OfUnits()
    {
        Stretch[] units = [.. _order.Where(each => each.Kind == StretchKind.Unit)];
        foreach ((int i, Stretch unit) in units.Index().Where(each => !each.Item.IsClosed))
        {
            Stay stay = stays.First(each => each.Stretches.Contains(unit));
            if (units.ElementAtOrDefault(i + 1) is { GoesOn: true } moved)
            {
                string? reason = evidence
                    .Actions[unit.Source]
                    .LastOrDefault(action => action.Action == "set_engine" && action.Reason is not null)
                    ?.Reason;
                yield return Finding.Of(
                    part,
                    $"Its unit was changed from engine {unit.Engine} to {moved.Engine} while it was fitted"
                        + (reason is null ? "." : $": \"{reason}\"."),
                    "If only the unit moved, its later runs belong to another part: install that with 'olmos fleet "
                        + "install'. If an engine was mistyped, use 'olmos fleet rename'."
                );
            }
            else if ((!stay.IsOpen || stay.LastUnit != unit) && !IsFilled(unit) && !IsReadAfter(unit, stay))
            {
                int last = unit.Said.LastOrDefault()?.AfterRun ?? 0;
                yield return Finding.Of(
                    part,
                    $"It has no removal from unit {unit.Source} on engine {unit.Engine}, which no longer has it, so "
                        + $"runs after run {last} may be missing.",
                    "Download that unit. If it is dead, book its lost runs with 'olmos fleet fill --runs'."
                );
            }
        }
    }

    private IEnumerable<Finding> OfFutureFlights()
    {
        LedgerRun[] ahead =
        [
            .. _order
                .SelectMany(each => each.Runs)
                .Where(run => run.Roster.IsRecorded && (run.StartUtc - run.Write.Utc)?.TotalDays > 366),
        ];
        if (ahead.Length > 0)
        {
            yield return Finding.Of(
                part,
                $"It has {Runs(ahead)}, dated over a year after the import.",
                "The recorder's clock is wrong. See that this is the part that flew then, and settle this."
            );
        }
    }

    private IEnumerable<Finding> OfCutFlights()
    {
        LedgerRun[] cut =
        [
            .. _order
                .SelectMany(each => each.Runs)
                .Where(run => run.Flags.Contains(LedgerRun.CutShort, StringComparison.Ordinal)),
        ];
        if (cut.Length > 0)
        {
            yield return Finding.Of(
                part,
                $"It has {Runs(cut)} whose recording holds only part of the flight.",
                "Import the whole recording. Without one, add what is missing with 'olmos fleet correct', "
                    + "and settle this."
            );
        }
    }

    /// <summary>
    /// The ledger may have heard of it, or of an account, only after its engine's lost runs were filled.
    /// </summary>
    private IEnumerable<Finding> OfFills() =>
        from fill in evidence.Fills
        let lacking = accounts
            .Except(
                evidence.Corrections[part].Where(each => each.LostBy == fill.Unit.Source).Select(each => each.Account)
            )
            .ToArray()
        where
            lacking.Length > 0
            && stays.Any(stay =>
                stay.From < fill.Utc && evidence.WasThereUnseen(fill.Unit, stay.Engine, stay.From, stay.Until)
            )
        select Finding.Of(
            part,
            $"It was on engine {fill.Unit.Engine} after unit {fill.Unit.Source} was last read, and has "
                + $"none of the runs that were filled in for that unit at {string.Join(", ", lacking)}.",
            "If it flew some of them, void the fill and fill again."
        );

    private bool IsFilled(Stretch unit) => evidence.Corrections[part].Any(each => each.LostBy == unit.Source);

    /// <summary>The unit was read after a recorded removal, so no run from before that is still to come.</summary>
    private bool IsReadAfter(Stretch unit, Stay stay) =>
        stay.IsEndedByRecord && evidence.Sources.Readouts.GetValueOrDefault(unit.Source)?.Utc > stay.Until;

    private IEnumerable<Finding> OfRecordings()
    {
        Stretch[] recorded = [.. _order.Where(each => each.Kind == StretchKind.Recorded)];
        foreach (Stretch unit in _order.Where(each => each.Kind == StretchKind.Unit))
        {
            string span = $"while its unit had it on engine {unit.Engine}";
            LedgerRun[] elsewhere =
            [
                .. recorded.Where(each => each.From > unit.From && each.From < unit.To).SelectMany(each => each.Runs),
            ];
            if (elsewhere.Length > 0)
            {
                yield return Finding.Of(
                    part,
                    $"Recordings of engine {elsewhere[0].Roster.Engine} book {Runs(elsewhere)} to it {span}.",
                    "See whether a serial number or a clock is wrong.",
                    isConflict: true
                );
            }

            if (
                evidence.Arrivals.After(part, unit, unit.From) is { By: StretchKind.Recorded } other
                && other.Utc < unit.To
            )
            {
                yield return Finding.Of(
                    part,
                    $"A recording of {other.Utc:yyyy-MM-dd} has {other.Part.Serial} in its place {span}.",
                    "See whether a serial number or a clock is wrong.",
                    isConflict: true
                );
            }

            LedgerRun[] own = [.. unit.Runs.Where(run => run is { Roster.IsRecorded: false, IsFill: false })];
            LedgerRun[] doubtful =
            [
                .. recorded
                    .Where(each => each.Engine == unit.Engine)
                    .SelectMany(each => each.Runs)
                    .Where(run => own.Any(other => MayBeOne(run, other))),
            ];
            if (doubtful.Length > 0)
            {
                yield return Finding.Of(
                    part,
                    $"Recordings book {Runs(doubtful)} to it on engine {unit.Engine} that its unit may have "
                        + "booked too.",
                    "They are counted. Void any that a wrong or missing clock made count twice, and settle this."
                );
            }

            LedgerRun[] unseen =
            [
                .. unit
                    .Runs.Where(run => run.Roster.IsRecorded)
                    .Except(evidence.Sources.Gaps[unit.Source].SelectMany(gap => gap.Recorded))
                    .Where(run =>
                        !unit.Struck.Concat(unit.Runs).Any(own => !own.Roster.IsRecorded && own.Overlaps(run))
                    ),
            ];
            if (unseen.Length > 0)
            {
                yield return Finding.Of(
                    part,
                    $"Recordings book {Runs(unseen)} to it {span} and saw none.",
                    "They are counted. If a clock is wrong they count twice: void them."
                );
            }
        }
    }

    /// <summary>No dates tell them apart, or they are so alike that a clock may be wrong.</summary>
    private static bool MayBeOne(LedgerRun recorded, LedgerRun units) =>
        recorded.StartUtc is null
        || units.StartUtc is null
        || Math.Abs(recorded.DurationS - units.DurationS) <= LedgerRun.BesideS
        || (recorded.Flags.Contains("ended_running", StringComparison.Ordinal) && recorded.DurationS < units.DurationS);

    /// <summary>Two units whose clocks agree by mistake show no conflict. Their figures check them.</summary>
    private IEnumerable<Finding> OfOverlaps()
    {
        if (!evidence.Sources.ByPart[part].Any(roster => roster.IsRecorded))
        {
            yield break;
        }

        LedgerRun? longest = null;
        var twice = new List<LedgerRun>();
        foreach (LedgerRun run in _order.SelectMany(each => each.Runs).OrderBy(run => run.StartUtc))
        {
            if (longest is not null && longest.Overlaps(run) && (longest.Roster.IsRecorded || run.Roster.IsRecorded))
            {
                twice.Add(run);
            }

            longest = longest?.EndUtc > run.EndUtc ? longest : run;
        }

        // Without dates, a flight that two engines' recordings both brought shows by its length and its damage.
        twice.AddRange(
            _order
                .SelectMany(each => each.Runs)
                .Where(run => run is { StartUtc: null, Roster.IsRecorded: true })
                .GroupBy(run => (run.DurationS, run.FlightS))
                .SelectMany(alike => alike.Where(run => alike.Any(other => IsEarlierCopy(other, run))))
        );
        if (twice.Count > 0)
        {
            yield return Finding.Of(
                part,
                $"It has {Runs(twice)} at the same time as others, or just like them, so a flight may count twice.",
                "Find them with 'olmos fleet journal', and void one of each pair."
            );
        }
    }

    private static bool IsEarlierCopy(LedgerRun a, LedgerRun b) =>
        a.Entry < b.Entry
        && a.Roster.Source != b.Roster.Source
        && Math.Abs(a.Damage(0) - b.Damage(0)) <= 0.02 * a.Damage(0);

    private IEnumerable<Finding> OfScrapping()
    {
        int scrapped = stays.FindIndex(stay => stay.Ending == Ending.Scrapped);
        if (scrapped >= 0 && stays.ElementAtOrDefault(scrapped + 1) is { } again)
        {
            yield return Finding.Of(
                part,
                $"It was scrapped on {stays[scrapped].Until:yyyy-MM-dd}, yet is later on engine {again.Engine}.",
                "Find which part is in that engine before it flies. If the scrapping was a mistake, void it.",
                isConflict: true
            );
        }
    }
}
