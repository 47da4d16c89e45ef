using Olmos.Core.Damage;
using Olmos.Core.Tables;
using Olmos.Fleet.Ledger;
using Olmos.Fleet.Lives;
using Olmos.Flights.Runs;
using Olmos.Input;

namespace Olmos.Fleet.Imports;

/// <summary>Enters the replayed runs of one import that the ledger does not have.</summary>
internal sealed class RecordedRuns(
    LedgerWriter writer,
    FleetState fleet,
    RunBooking booking,
    EngineParts parts,
    Declarations declarations,
    ImportResult result
)
{
    /// <summary>
    /// Schema 1 kept no samples to compare, and its replay booked up to this share less than today's.
    /// </summary>
    private const double Schema1Share = 0.1;

    /// <summary>Differences below this share of the released life are no matter.</summary>
    private const double NegligibleShare = 1e-6;

    private readonly long _lastKnown = writer.LastNumber;
    private readonly Sightings _sightings = new(fleet.Journal);
    private InputException? _disagreement;
    private bool _hasToldOfTables;

    /// <summary>Without dates, only a first replay shows from where in the ledger some recordings go on.</summary>
    public LedgerRun? FirstReplacedUndated(ReplayedRuns replayed) =>
        Enumerable
            .Range(0, replayed.Count)
            .Where(index => replayed.Runs[index].Report.StartUtc is null)
            .Select(index => FateOf(replayed.Incoming(index)))
            .FirstOrDefault(fate => fate is { Twins: [{ StartUtc: null }, ..], Parts.Length: > 0 })
            ?.Twins[0];

    public Fate FateOf(Incoming run)
    {
        Match match = MatchOf(run);
        if (match.Stays)
        {
            return new(match.Known!.IsVoid ? [] : [match.Known.Run], []);
        }

        OnConflict choice = booking.ChoiceFor(match.Rivals);
        return new(
            choice == OnConflict.AsIs ? [] : [.. match.Rivals.Select(twin => twin.Run)],
            choice is OnConflict.AsIs or OnConflict.Supersede ? parts.IfKnown(run.Report.StartUtc, match.Earlier) : []
        );
    }

    /// <summary>Returns null, or the other parts with which the run must be played.</summary>
    public PartKey[]? TryBook(ReplayedRuns replayed, int index)
    {
        (Incoming run, var place) = (replayed.Incoming(index), new Place(replayed.Runs[index].File));
        string what = run.Report.StartUtc is { } start
            ? $"the run at {start:u}"
            : $"the run at {run.Report.StartS:0} s";
        Match match = MatchOf(run);
        if (match.Stays)
        {
            NoteKnown(match.Known!, run, place, what);
            return null;
        }

        if (parts.At(run.Report.StartUtc, match.Earlier) is var then && !then.SequenceEqual(replayed.Build.Parts))
        {
            return then;
        }

        if (
            match.Known is { IsVoid: false } known
            && BooksAlike(known.Run, run, replayed.Build)
            && _sightings.AreAlike(known.Run, run.Report)
            && known.Run.Roster.Parts.SequenceEqual(then)
        )
        {
            NoteKnown(known, run, place, what);
            return null;
        }

        if (match.Repeat is { } repeat && repeat.Run.Entry <= _lastKnown)
        {
            result.Warnings.Add($"{place}: {what} {repeat.How} {repeat.Run}; if they are one flight, void one");
        }

        booking.Book(place, what, match.Rivals, result, () => Add(replayed, index, run, match.Rivals));
        return null;
    }

    /// <summary>
    /// A card of logs may hold earlier flights, of other parts or tables, beside the new ones. With no new one, the
    /// user can only have meant to say that those were booked wrongly.
    /// </summary>
    public void RequireAgreement()
    {
        if (_disagreement is not null && result.NewRuns == 0 && booking.Choice == OnConflict.Refuse)
        {
            throw _disagreement;
        }
    }

    private static bool BooksAlike(LedgerRun known, Incoming run, Build build) =>
        build
            .Entry.Columns.Zip(build.Booked(run.Report))
            .All(each =>
                known.Roster.ColumnOf(each.First.Part, each.First.Name) is >= 0 and var at
                && Math.Abs(each.Second.Damage - known.Damage(at)) <= 1e-9 * known.Damage(at)
            );

    /// <summary>Whether a run books more than the ledger's by a share, in one regime and one reference cycle.</summary>
    private static bool BooksMore(LedgerRun known, Incoming run, double share)
    {
        bool IsMore(AccountTable table)
        {
            (AreaReport now, int at) = (run.Report.Of(table.Name)!, known.Roster.ColumnOf(table.Part, table.Name));
            double factor =
                at >= 0 && known.Roster.ReferenceOf(at) is { } then
                    ? ReferenceLoads.UnitsOf(table, then.MinMpa, then.MaxMpa, then.TemperatureK, 0)
                    : 1;
            return at >= 0
                && now.Regime != Regime.Propagation
                && now.Damage > (1 + share) * factor * known.Damage(at) + NegligibleShare * table.ReleasedLife;
        }

        return run.Roster.Image!.Accounts.Any(IsMore);
    }

    private Match MatchOf(Incoming run)
    {
        Twin[] twins = booking.Twins.Of(run, anywhere: booking.Choice == OnConflict.Supersede);
        Twin? known = twins.FirstOrDefault(twin => twin.Kinship <= Kinship.Shorter && StandsFor(twin, run));
        Twin[] rivals = RunBooking.Rivals(
            twins
                .Where(twin => twin is { IsVoid: false, Kinship: not Kinship.Repeat })
                .Select(twin => AsRival(twin, run))
        );
        return new(
            known,
            known is not null && (booking.Choice != OnConflict.Supersede || known.Kinship == Kinship.Shorter),
            rivals,
            booking.ChoiceFor(rivals) == OnConflict.AsIs ? null : rivals.FirstOrDefault()?.Run.Roster,
            twins is [{ Kinship: Kinship.Repeat } repeat, ..] ? repeat : null
        );
    }

    /// <summary>A void run keeps out only what would book it again just as it was.</summary>
    private bool StandsFor(Twin twin, Incoming run) =>
        twin.IsVoid
            ? twin.Run.Roster.Tables == run.Roster.Tables && !parts.Contradicts(twin.Run.Roster)
            : twin.Run.Roster.Engine == run.Roster.Engine && !IsOutdone(twin.Run, run);

    private bool IsOutdone(LedgerRun known, Incoming run) =>
        StoredReplays.Identity(fleet.Journal, known).Profile is null
        && known.Roster.Tables == run.Roster.Tables
        && BooksMore(known, run, Schema1Share);

    private Twin AsRival(Twin twin, Incoming run) =>
        twin.IsInDoubt || (twin.Kinship == Kinship.Longer && !parts.Contradicts(twin.Run.Roster))
            ? twin
            : twin with
            {
                Kinship = Kinship.Conflict,
                How =
                    twin.Run.Roster.Engine == run.Roster.Engine
                        ? "books otherwise than, yet is,"
                        : "is, on another engine,",
            };

    private void NoteKnown(Twin known, Incoming run, Place place, string what)
    {
        if (known.IsVoid)
        {
            result.LeftOut++;
            return;
        }

        declarations.Note(known.Run, isNew: false);
        if (parts.Contradicts(known.Run.Roster))
        {
            string booked = string.Join(", ", known.Run.Roster.Parts.AsEnumerable());
            _disagreement ??= place.Error(
                $"{what} is the ledger's {known.Run}, which is booked to {booked}; "
                    + "to book it to these parts instead, give --supersede and --reason"
            );
        }
        else if (known.Run.Roster.Tables != run.Roster.Tables && MoreThan(known.Run, run) is { } more)
        {
            string cause = $"these tables {more} for {what} than those of the ledger's {known.Run}";
            _disagreement ??= place.Error($"{cause}; give --reason with --supersede to book it again, or with --keep");
            if (!_hasToldOfTables)
            {
                result.Warnings.Add($"{place}: {cause}; --supersede books such runs again");
                _hasToldOfTables = true;
            }
        }
    }

    private string? MoreThan(LedgerRun known, Incoming run) =>
        BooksMore(known, run, 0.01) ? "book more"
        : _sightings.AreFewer(known, run.Report) ? "find more exceedances or trend readings"
        : null;

    private long Add(ReplayedRuns replayed, int index, Incoming incoming, Twin[] rivals)
    {
        (Build build, string source) = (replayed.Build, replayed.Build.Entry.Source);
        LedgerRun? replaced = booking.ChoiceFor(rivals) == OnConflict.Supersede ? rivals.FirstOrDefault()?.Run : null;
        RunReport report = LostRestart.WithMargin(fleet, replayed, index, booking.Choice, result);
        report = CutFlight.WithMargin(report, incoming.Profile!);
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
        AreaReport[] booked = build.Booked(report, replaced);
        long entry = writer.AddRun(writer.Roster(build.Entry), source, number, report, LedgerWriter.DamageOf(booked));
        replayed.Store(writer.File, index, entry, incoming.Profile!);
        foreach (RunNote each in RunNote.Of(entry, report, Path.GetFileName(replayed.Runs[index].File)))
        {
            writer.Add(each);
        }

        var run = new LedgerRun(build.Roster, [.. booked.Select(area => area.Damage)])
        {
            Entry = entry,
            Write = writer.Writes[^1],
            Number = number,
            StartUtc = report.StartUtc,
            DurationS = report.DurationS,
            Flags = string.Join('\n', report.Flags),
        };
        if (booking.ChoiceFor(rivals) != OnConflict.Keep)
        {
            booking.Twins.Add(run, replayed.Runs[index].File);
            declarations.Note(run, isNew: true);
        }

        return entry;
    }

    /// <summary>How a run stands to the ledger, with the user's choice.</summary>
    /// <param name="Known">The ledger's run that is this one, or the whole of it.</param>
    /// <param name="Stays">That run stays as it is, and this one is not booked.</param>
    /// <param name="Rivals">Otherwise, those that it would supersede.</param>
    /// <param name="Earlier">The parts that the flight was booked to so far.</param>
    /// <param name="Repeat">With no closer twin, one that has its samples at quite another time.</param>
    private sealed record Match(Twin? Known, bool Stays, Twin[] Rivals, LedgerRoster? Earlier, Twin? Repeat);
}
