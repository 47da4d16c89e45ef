using Olmos.Fleet.Ledger;
using Olmos.Flights.Runs;

namespace Olmos.Fleet.Imports;

/// <summary>How a run that is being imported stands to one of the ledger's, the closest first.</summary>
internal enum Kinship
{
    /// <summary>The same samples at the same time.</summary>
    Same,

    /// <summary>The ledger has the whole of the flight of which this is the beginning.</summary>
    Shorter,

    /// <summary>The ledger has its beginning.</summary>
    Longer,

    /// <summary>They are at one time, so at most one of them can be right.</summary>
    Overlap,

    /// <summary>
    /// By their samples or their number they may be one flight. Only a person can say which is right.
    /// </summary>
    Conflict,

    /// <summary>Likewise, by nothing but their length.</summary>
    Lookalike,

    /// <summary>The same samples at quite another time, which is how a flight is repeated on a rig.</summary>
    Repeat,
}

internal sealed record Twin(LedgerRun Run, Kinship Kinship, string How, bool IsVoid = false)
{
    public bool IsInDoubt => Kinship is Kinship.Overlap or Kinship.Conflict or Kinship.Lookalike;
}

/// <summary>A run that is being imported.</summary>
/// <param name="Report">Its times and flags.</param>
/// <param name="Roster">Its engine and parts.</param>
/// <param name="Profile">A unit's run has none.</param>
/// <param name="Starts">Its start and, if the recorder's clock was not at UTC, its local start.</param>
/// <param name="Fingerprint">What schema 1 would have known it by, given an engine and a start.</param>
/// <param name="File">Its recording.</param>
internal sealed record Incoming(
    RunReport Report,
    LedgerRoster Roster,
    FlightProfile? Profile = null,
    DateTime?[]? Starts = null,
    Func<string, DateTime?, string>? Fingerprint = null,
    string? File = null
);

/// <summary>Finds the runs of a ledger that may be the same flight as one that is being imported.</summary>
internal sealed class Twins(Journal journal)
{
    /// <summary>Other tables or another sample rate move a start or a stop by no more than this.</summary>
    public const double SameS = 5;

    private const double MostZoneS = 14 * 3600;

    private readonly List<LedgerRoster> _rosters = [.. journal.Rosters];
    private readonly Dictionary<LedgerRoster, LedgerRoster[]> _related = [];
    private readonly Dictionary<long, (FlightProfile? Profile, string? Fingerprint)> _replays = [];
    private readonly Dictionary<long, string> _files = [];
    private readonly HashSet<long> _voided = [];

    /// <summary>A run of this import. Those of one file are never each other's twins.</summary>
    public void Add(LedgerRun run, string file)
    {
        _files[run.Entry] = file;
        if (!_rosters.Contains(run.Roster))
        {
            _rosters.Add(run.Roster);
            _related.Clear();
        }

        run.Roster.Runs.Add(run);
    }

    public void Void(LedgerRun run) => _voided.Add(run.Entry);

    /// <summary>The closest first. A void run is named only if the new one would bring it back.</summary>
    /// <param name="run">The run.</param>
    /// <param name="anywhere">Also look for its very samples on the type's other engines, with other parts.</param>
    public Twin[] Of(Incoming run, bool anywhere = false)
    {
        List<Twin> twins =
        [
            .. _rosters
                .Where(roster => anywhere && roster.IsRecorded && roster.Engine.Type == run.Roster.Engine.Type)
                .Except(Related(run.Roster))
                .SelectMany(roster => roster.Runs)
                .Where(known =>
                    known.StartUtc is not null
                    && LedgerFile.Seconds(known.StartUtc) == LedgerFile.Seconds(run.Report.StartUtc)
                )
                .Where(known => Replay(known).Profile is { } profile && run.Profile?.IsCopyOf(profile) == true)
                .Select(known => new Twin(known, Kinship.Same, "is")),
        ];
        foreach (LedgerRoster roster in Related(run.Roster))
        {
            foreach (
                (LedgerRun known, bool isStruck) in roster
                    .Runs.Select(each => (each, false))
                    .Concat(roster.Struck.Select(each => (each.Run, true)))
            )
            {
                bool isVoid = isStruck || _voided.Contains(known.Entry);
                bool isOther = !known.IsFill && (run.File is null || _files.GetValueOrDefault(known.Entry) != run.File);
                if (isOther && Compare(run, known) is { } twin && (!isVoid || twin.Kinship <= Kinship.Shorter))
                {
                    twins.Add(twin with { IsVoid = isVoid });
                }
            }
        }

        return
        [
            .. twins.OrderBy(twin => (twin.Kinship, twin.IsVoid, Math.Abs(twin.Run.DurationS - run.Report.DurationS))),
        ];
    }

    private static bool HasFlag(string flags, string flag) => flags.Contains(flag, StringComparison.Ordinal);

    /// <summary>One of them has no date, or they differ as two time zones do.</summary>
    private static bool MayBeOneTime(DateTime? a, DateTime? b, double withinS) =>
        (a - b)?.TotalSeconds is not { } apart
        || (Math.Abs(apart) <= MostZoneS + withinS && Math.Abs(Math.IEEERemainder(apart, 1800)) <= withinS);

    /// <summary>The runs of units never are each other's twins: their numbers tell them apart.</summary>
    private LedgerRoster[] Related(LedgerRoster own)
    {
        bool IsRelated(LedgerRoster other) =>
            (own.IsRecorded || other.IsRecorded) && (other.Engine == own.Engine || other.Parts.Any(own.Parts.Contains));
        return _related.TryGetValue(own, out LedgerRoster[]? found)
            ? found
            : _related[own] = [.. _rosters.Where(IsRelated)];
    }

    private Twin? Compare(Incoming run, LedgerRun known)
    {
        (DateTime? start, double durationS) = (run.Report.StartUtc, run.Report.DurationS);
        bool isAsLong = Math.Abs(known.DurationS - durationS) <= LedgerRun.BesideS;
        bool mayBeOneTime = MayBeOneTime(
            start,
            known.StartUtc,
            run.Profile is null || !known.Roster.IsRecorded ? 120 : SameS
        );
        bool areBothRecorded = run.Profile is not null && known.Roster.IsRecorded;
        Twin? bySamples = areBothRecorded && (isAsLong || mayBeOneTime) ? BySamples(run, known, mayBeOneTime) : null;
        if (bySamples is { Kinship: not Kinship.Repeat })
        {
            return bySamples;
        }

        if (known.Overlaps(start, durationS))
        {
            return new(known, Kinship.Overlap, "overlaps");
        }

        // Without samples on both sides, only the length is left to go by.
        bool lacksSamples =
            !areBothRecorded || (isAsLong && Replay(known).Profile is null && (start ?? known.StartUtc) is not null);
        return lacksSamples && isAsLong && mayBeOneTime && known.Roster.Engine == run.Roster.Engine
            ? new(known, Kinship.Lookalike, "is as long as, and by its clock may be,")
            : bySamples;
    }

    private Twin? BySamples(Incoming run, LedgerRun known, bool mayBeOneTime)
    {
        (FlightProfile? profile, string? fingerprint) = Replay(known);
        (RunReport report, string flags) = (run.Report, string.Join('\n', run.Report.Flags));
        double longerS = report.DurationS - known.DurationS;
        bool isCut = Math.Abs(longerS) > SameS;
        bool isCutOff = HasFlag(longerS > 0 ? known.Flags : flags, "ended_running");
        if (profile is null)
        {
            string engine = known.Roster.Source[LedgerRoster.RecordingsPrefix.Length..];
            string[] own = [.. run.Starts!.Select(start => run.Fingerprint!(engine, start))];

            return own.Contains(fingerprint) ? new(known, Kinship.Same, "is")
                : (isCutOff || !isCut) && own.Any(each => each[..16] == fingerprint?[..16])
                    ? new(known, Kinship.Conflict, "begins like")
                : null;
        }

        bool areUndated = (report.StartUtc ?? known.StartUtc) is null;
        bool isAtOneTime = areUndated
            ? Math.Abs(profile.StartS - run.Profile!.StartS) <= SameS
            : run.Starts!.Any(start => Math.Abs((start - known.StartUtc)?.TotalSeconds ?? double.NaN) <= SameS);

        if ((!isCut || isCutOff) && run.Profile!.IsAlike(profile, isCut))
        {
            bool isSame = run.Profile.IsSame(profile, isCut);
            return isAtOneTime && isSame
                    ? new(
                        known,
                        !isCut ? Kinship.Same
                            : longerS > 0 ? Kinship.Longer
                            : Kinship.Shorter,
                        "is"
                    )
                : isAtOneTime ? new(known, Kinship.Conflict, "has other samples than, yet seems to be,")
                : mayBeOneTime && !areUndated ? new(known, Kinship.Conflict, "has the samples, on another clock, of")
                : isSame && !isCut ? new(known, Kinship.Repeat, "has the very samples of")
                : null;
        }

        if (isAtOneTime && isCut && isCutOff && Math.Min(report.DurationS, known.DurationS) <= 60 + SameS)
        {
            return new(known, Kinship.Conflict, "starts with, and is too short to be told from,");
        }

        bool endsAlike = areUndated && Math.Abs(run.Profile!.StartS - profile.StartS + longerS) <= 1;
        return endsAlike && HasFlag(longerS > 0 ? known.Flags : flags, "started_running") && isCut
            ? new(known, Kinship.Conflict, "ends with, and may be part of or all of,")
            : null;
    }

    private (FlightProfile? Profile, string? Fingerprint) Replay(LedgerRun run)
    {
        if (!_replays.TryGetValue(run.Entry, out (FlightProfile?, string?) found))
        {
            _replays[run.Entry] = found = StoredReplays.Identity(journal, run);
        }

        return found;
    }
}
