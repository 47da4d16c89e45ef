using Olmos.Fleet.Books;
using Olmos.Fleet.Ledger;
using Olmos.Fleet.Migration;
using Olmos.Input;

namespace Olmos.Fleet.Records;

/// <summary>Voids entries and whole writes, and settles findings.</summary>
internal sealed class Voids(LedgerChange change)
{
    private readonly Journal _journal = change.Fleet.Journal;

    public void OfWrite(long number)
    {
        Write write = _journal.Writes.GetValueOrDefault(number)
            ?? throw new InputException($"the ledger has no import {number}; 'olmos fleet log' lists them");
        if (_journal.Voidings.Of(write) is { } earlier)
        {
            throw new InputException($"import {number} is void already, by entry {earlier.Number}");
        }

        change.Writer.Void(
            write.What == Schema1Migration.What && write.Author == Schema1Migration.Author
                ? throw new InputException("a migration cannot be voided; void its corrections one by one")
                : write
        );
    }

    public void OfEntry(long number)
    {
        const string Find = """
            SELECT write, kind FROM entries WHERE id = $1 UNION SELECT write, 'run' FROM runs WHERE id = $1
            UNION SELECT write, 'void' FROM voids WHERE id = $1
            """;
        (long write, string? kind) = _journal
            .File.Rows(Find, number)
            .Select(row => (row.GetInt64(0), row.GetString(1)))
            .FirstOrDefault();
        if (kind is null)
        {
            throw new InputException($"the ledger has no entry {number}; 'olmos fleet journal' lists those of a part");
        }

        if (_journal.Voidings.Of(number, write) is { } earlier)
        {
            throw new InputException($"entry {number} is void already, by entry {earlier.Number}");
        }

        bool isPersons =
            kind == "statement" && _journal.Live<Statement>().Any(said => said.Number == number && !said.IsUnits);
        if (isPersons || kind is "run" or "void" or "correction" or "rename" or "release" or "settlement")
        {
            change.Writer.Void(number);
        }
        else if (_journal.Live<Booking>().FirstOrDefault(each => each.Number == number)?.Finding is { } finding)
        {
            Settle(finding, drops: true);
        }
        else
        {
            throw new InputException(
                $"entry {number} is a unit's own record, or follows from other entries; change a life with "
                    + $"'olmos fleet correct', or void all of its import with --import {write}"
            );
        }
    }

    /// <summary>A download that was void may have been imported again, and must not come back beside that.</summary>
    public void RequireNoRunTwice()
    {
        static IEnumerable<LedgerRun> Twice(Journal journal) =>
            journal
                .Runs.Zip(journal.Runs.Skip(1))
                .Where(pair =>
                    !pair.First.Roster.IsRecorded
                    && (pair.First.Roster.Source, pair.First.Number, pair.First.DurationS)
                        == (pair.Second.Roster.Source, pair.Second.Number, pair.Second.DurationS)
                )
                .Select(pair => pair.First.Entry > pair.Second.Entry ? pair.First : pair.Second);
        HashSet<long> before = [.. Twice(_journal).Select(run => run.Entry)];
        change.Reconcile();
        if (Twice(change.Fleet.Journal).FirstOrDefault(run => !before.Contains(run.Entry)) is { } again)
        {
            throw new InputException(
                $"that would count the {again} twice, since import {again.Write.Number} brought it again; "
                    + "import the download once more instead"
            );
        }
    }

    /// <param name="id">The finding's.</param>
    /// <param name="drops">Also takes out the life that was booked for it.</param>
    public void Settle(string id, bool drops)
    {
        Finding? finding = _journal
            .Live<Finding>()
            .FirstOrDefault(each => each.Id.Equals(id, StringComparison.OrdinalIgnoreCase));
        Booking? booking = _journal.Live<Booking>().FirstOrDefault(each => each.Finding == (finding?.Id ?? id));
        if (finding is null && booking is null)
        {
            throw new InputException($"the ledger has no finding {Spelling.Quote(id)}; 'olmos fleet check' lists them");
        }

        id = finding?.Id ?? id;
        if (drops && booking is null)
        {
            throw new InputException($"no life was booked for finding {id}, so there is none to drop");
        }

        if (
            _journal.Live<Settlement>().FirstOrDefault(each => each.Finding == id && (each.Drops || !drops)) is
            { } earlier
        )
        {
            throw new InputException($"finding {id} is settled already, by entry {earlier.Number}");
        }

        string what = finding is null ? booking!.Note : $"{finding.Subject}: {finding.What}";
        change.Writer.Add(new Settlement(id, what, drops, finding?.Part ?? booking?.Part));
    }
}
