using Olmos.Fleet.Ledger;
using Olmos.Fleet.Lives;
using Olmos.Flights.Replays;
using Olmos.Flights.Runs;
using Olmos.Input;

namespace Olmos.Fleet.Imports;

/// <summary>Enters the replayed runs of one import that the ledger does not have, and the lives declared with them.</summary>
internal sealed class RecordedRuns(
    LedgerWriter writer,
    FleetState fleet,
    RunBooking booking,
    EngineParts parts,
    ImportResult result
)
{
    /// <summary>Half an hour. After a longer stop, a restart books no more than a cold start does.</summary>
    private const double WarmS = 1800;

    /// <summary>Schema 1 kept no samples to compare, and its replay booked up to this share less than today's.</summary>
    private const double Schema1Share = 0.1;

    // For each part, the earliest of these runs that books to it, and whether that is new.
    private readonly Dictionary<PartKey, (LedgerRun Run, bool IsNew)> _first = [];
    private readonly long _lastKnown = writer.LastNumber;
    private readonly SortedSet<long> _repeated = [];
    private InputException? _otherParts;
    private bool _hasToldOfTables;

    /// <summary>Returns null, or the other parts with which the run must be played.</summary>
    public PartKey[]? TryBook(ReplayedRuns replayed, int index)
    {
        (Incoming run, var place) = (replayed.Incoming(index), new Place(replayed.Runs[index].File));
        string what = run.Report.StartUtc is { } start
            ? $"the run at {start:u}"
            : $"the run at {run.Report.StartS:0} s";
        Twin[] twins = booking.Twins.Of(run, anywhere: booking.Choice == OnConflict.Supersede);
        Twin? known = twins.FirstOrDefault(twin => twin.Kinship <= Kinship.Shorter && StandsFor(twin, run));
        if (known is not null && (booking.Choice != OnConflict.Supersede || known.Kinship == Kinship.Shorter))
        {
            NoteKnown(known, run, replayed.Build, place, what);
            return null;
        }

        if (parts.At(run.Report.StartUtc) is var then && !then.SequenceEqual(replayed.Build.Parts))
        {
            return then;
        }

        if (
            known is { IsVoid: false }
            && !Differs(known.Run, run, replayed.Build, 1e-9)
            && known.Run.Roster.Parts.SequenceEqual(then)
        )
        {
            NoteKnown(known, run, replayed.Build, place, what);
            return null;
        }

        Twin[] rivals = RunBooking.Rivals(
            twins
                .Where(twin => twin is { IsVoid: false, Kinship: not Kinship.Repeat })
                .Select(twin => AsRival(twin, run))
        );
        if (rivals.Length == 0 && twins is [{ Kinship: Kinship.Repeat } repeat, ..] && repeat.Run.Entry <= _lastKnown)
        {
            result.Warnings.Add($"{place}: {what} {repeat.How} {repeat.Run}; if they are one flight, void one");
        }

        booking.Book(place, what, rivals, result, () => Add(replayed, index, run, rivals));
        return null;
    }

    /// <summary>A life that is declared with some recordings is the part's life before the first of them.</summary>
    /// <returns>The accounts that had a run to be declared before.</returns>
    public List<string> Declare(Build build)
    {
        var accounts = new List<string>();
        foreach (PartKey part in build.Parts.Where(_first.ContainsKey))
        {
            _first.Remove(part, out (LedgerRun Run, bool IsNew) first);
            accounts.AddRange(build.FiguresOf(part).Keys);
            LedgerRoster roster = first.Run.Roster;
            Statement[] earlier =
            [
                .. fleet
                    .Journal.Live<Statement>()
                    .Where(said => said.Part == part)
                    .Where(said => (said.Source, said.AfterRun) == (roster.Source, first.Run.Number - 1)),
            ];
            _repeated.UnionWith(earlier.Where(_ => build.FiguresOf(part).Count > 0).Select(said => said.Number));
            Dictionary<string, Figure> figures = build
                .FiguresOf(part)
                .Where(each => first.IsNew || !each.Value.IsAssumed)
                .Where(each =>
                    !earlier.Any(said => said.Figures.GetValueOrDefault(each.Key)?.Consumed == each.Value.Consumed)
                )
                .ToDictionary();
            if (figures.Count > 0)
            {
                var said = new Statement(
                    part,
                    StatementKind.BeforeRun,
                    roster.Engine.Serial,
                    first.Run.StartUtc,
                    figures
                );
                writer.Add(
                    said with
                    {
                        Tables = build.Entry.Tables,
                        Source = roster.Source,
                        AfterRun = first.Run.Number - 1,
                    }
                );
            }
        }

        return accounts;
    }

    /// <summary>
    /// A card of logs may hold earlier flights of other parts beside the new ones. With no new one, the user can only
    /// have meant to say that those were booked wrongly.
    /// </summary>
    public void RequireNoOtherParts()
    {
        if (_otherParts is not null && result.NewRuns == 0 && booking.Choice == OnConflict.Refuse)
        {
            throw _otherParts;
        }
    }

    /// <summary>An import that adds nothing leaves no trace, not even this.</summary>
    public void NoteRepeated()
    {
        if (writer.LastNumber > _lastKnown && _repeated.Count > 0)
        {
            writer.Add(new Repetition([.. _repeated]));
        }
    }

    /// <summary>Whether a run's damage in an account differs from the ledger's by more than a share.</summary>
    private static bool Differs(LedgerRun known, Incoming run, Build build, double share) =>
        Pairs(known, run, build).Any(each => Math.Abs(each.Now - each.Then) > share * each.Then + 1e-12);

    private static IEnumerable<(double Then, double Now)> Pairs(LedgerRun known, Incoming run, Build build) =>
        build
            .Entry.Columns.Zip(build.Booked(run.Report), (column, area) =>
                (At: known.Roster.ColumnOf(column.Part, column.Name), area)
            )
            .Select(each => (each.At < 0 ? 0 : known.Damage(each.At), each.area.Damage));

    /// <summary>A void run keeps out only what would book it again just as it was.</summary>
    private bool StandsFor(Twin twin, Incoming run) =>
        twin.IsVoid
            ? twin.Run.Roster.Tables == run.Roster.Tables && !parts.Contradicts(twin.Run.Roster)
            : twin.Run.Roster.Engine == run.Roster.Engine && !IsOutdone(twin.Run, run);

    private bool IsOutdone(LedgerRun known, Incoming run) =>
        StoredReplays.Identity(fleet.Journal, known).Profile is null
        && known.Roster.Tables == run.Roster.Tables
        && run.Report.Accounts.Any(each =>
            known.Roster.ColumnOf(each.Value.Part, each.Key) is >= 0 and var at
            && each.Value.Regime != Regime.Propagation
            && each.Value.Damage > (1 + Schema1Share) * known.Damage(at) + 0.05
        );

    private Twin AsRival(Twin twin, Incoming run) =>
        twin.Kinship == Kinship.Conflict || (twin.Kinship == Kinship.Longer && !parts.Contradicts(twin.Run.Roster))
            ? twin
            : twin with
            {
                Kinship = Kinship.Conflict,
                How =
                    twin.Run.Roster.Engine == run.Roster.Engine
                        ? "books otherwise than, yet is,"
                        : "is, on another engine,",
            };

    private void NoteKnown(Twin known, Incoming run, Build build, Place place, string what)
    {
        if (known.IsVoid)
        {
            result.LeftOut++;
            return;
        }

        NoteFirst(known.Run, isNew: false);
        _repeated.Add(known.Run.Entry);
        if (parts.Contradicts(known.Run.Roster))
        {
            _otherParts ??= place.Error(
                $"{what} is the ledger's {known.Run}, which is booked to {string.Join(", ", known.Run.Roster.Parts.AsEnumerable())}; "
                    + "to book it to these parts instead, give --supersede and --reason"
            );
        }
        else if (
            known.Run.Roster.Tables != run.Roster.Tables
            && !_hasToldOfTables
            && Differs(known.Run, run, build, 0.01)
        )
        {
            _hasToldOfTables = true;
            result.Warnings.Add(
                $"{place}: {what} stays as other tables booked it, and these would book it otherwise; "
                    + "--supersede books such runs again"
            );
        }
    }

    private void NoteFirst(LedgerRun run, bool isNew)
    {
        foreach (PartKey part in run.Roster.Parts)
        {
            if (!_first.TryGetValue(part, out (LedgerRun Run, bool) first) || run.StartUtc < first.Run.StartUtc)
            {
                _first[part] = (run, isNew);
            }
        }
    }

    private long Add(ReplayedRuns replayed, int index, Incoming incoming, Twin[] rivals)
    {
        (Build build, string source) = (replayed.Build, replayed.Build.Entry.Source);
        LedgerRun? replaced = booking.Choice is OnConflict.Refuse or OnConflict.Supersede
            ? rivals.FirstOrDefault()?.Run
            : null;
        RunReport report = WithLostRestart(replayed, index);
        report = report with
        {
            StartUtc = report.StartUtc ?? replaced?.StartUtc,
            Flags = [.. report.Flags, .. build.Lacking.Select(life => $"not_in_tables:{life.Name}")],
        };

        // It takes the place of the run that it supersedes, among the undated ones and after a declared life.
        int number =
            replaced?.Roster.Source == source
                ? replaced.Number
                : 1 + (int)((long?)writer.File.Scalar("SELECT max(number) FROM runs WHERE source = $1", source) ?? 0);
        AreaReport[] booked = build.Booked(report);
        long entry = writer.AddRun(writer.Roster(build.Entry), source, number, report, LedgerWriter.DamageOf(booked));
        replayed.Store(writer.File, index, entry, incoming.Profile!);
        var run = new LedgerRun(build.Roster, [.. booked.Select(area => area.Damage)])
        {
            Entry = entry,
            Write = writer.Writes[^1],
            Number = number,
            StartUtc = report.StartUtc,
            DurationS = report.DurationS,
            Flags = string.Join('\n', report.Flags),
        };
        if (rivals.Length == 0 || booking.Choice != OnConflict.Keep)
        {
            booking.Twins.Add(run, replayed.Runs[index].File);
            NoteFirst(run, isNew: true);
        }

        return entry;
    }

    /// <summary>
    /// The ledger may already have the run that followed this one, booked without its heat and its open cycles. Those
    /// could have made one more cycle: the reference cycle, or as much again as this run if that is more.
    /// </summary>
    private RunReport WithLostRestart(ReplayedRuns replayed, int index)
    {
        (string file, RunReport report, _, _) = replayed.Runs[index];
        DateTime? end = report.StartUtc?.AddSeconds(report.DurationS - 2);
        LedgerRun? next = fleet
            .Sources.ByEngine[replayed.Build.Entry.Engine]
            .Where(roster => roster.IsRecorded)
            .SelectMany(roster => roster.Runs)
            .FirstOrDefault(run => run.StartUtc >= end && run.StartUtc < end?.AddSeconds(WarmS));
        bool IsNext(ReplayedRun other) => other.Report.StartUtc > end && other.Report.StartUtc < next!.EndUtc;
        if (next is null || (booking.Choice == OnConflict.Supersede && replayed.Runs.Any(IsNext)))
        {
            return report;
        }

        result.Warnings.Add(
            $"{file}: {next} followed within {WarmS / 60} minutes and was booked without knowing of this one, so this "
                + "one books a margin for the warm restart; import both with --supersede to book them exactly"
        );
        static AreaReport Raised(AreaReport area) => area with { Damage = area.Damage + Math.Max(1, area.Damage) };
        return report with
        {
            Areas = report.Areas.ToDictionary(pair => pair.Key, pair => Raised(pair.Value)),
            Flags = [.. report.Flags.Union(["margin_added"])],
        };
    }
}
