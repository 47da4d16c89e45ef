using Olmos.Core.Damage;
using Olmos.Core.Encoding;
using Olmos.Core.Numerics;
using Olmos.Core.Runs;
using Olmos.Core.Tables;

namespace Olmos.Firmware.Store;

/// <summary>
/// Books a stand-in's runs to the real accounts. The write that adds them also notes how far that stand-in has been
/// taken, so they count once wherever power fails.
/// </summary>
/// <param name="files">The unit's.</param>
/// <param name="book">The real book, which follows the tables.</param>
/// <param name="tables">Those in use, if any.</param>
internal sealed class LateBooking(UnitFiles files, AccountBook book, EngineTables? tables)
{
    /// <summary>True once both copies of the book hold the runs, so that the stand-in may go.</summary>
    public bool Take(AccountBook standIn)
    {
        // The book has room for only so many runs that wait for the log.
        if (book.UnloggedRuns.Length > 0 && !(Save() && files.Runs.Append(book.UnloggedRuns)))
        {
            return false;
        }

        book.UnloggedRuns = new LogEntry[0];
        int taken = book.Taken.Of(standIn.Id);
        int exceedancesDue = taken == 0 ? book.ExceedanceCount + standIn.ExceedanceCount : 0;
        foreach (LogEntry entry in standIn.UnloggedRuns)
        {
            if (entry.Number > taken)
            {
                Skip(entry.Number - taken - 1);
                Book(entry, standIn);
                taken = entry.Number;
                book.Heat = standIn.Heat;
                book.HeatTablesChecksum = standIn.HeatTablesChecksum;
                book.HeatUtcSeconds = standIn.HeatUtcSeconds;
            }
        }

        // Like the runs that found no room, their exceedances keep their numbers, and so are missed.
        book.ExceedanceCount = exceedancesDue > book.ExceedanceCount ? exceedancesDue : book.ExceedanceCount;
        book.Taken.Note(standIn.Id, taken);
        return Save();
    }

    /// <summary>Some held runs are gone for good. True once both copies of the book say so.</summary>
    public bool NoteLoss()
    {
        book.Distrust();
        return Save();
    }

    private bool Save() => files.Book.Save(book.ToBytes()) && files.Book.IsSafe;

    /// <summary>Runs that no stand-in had room for keep their numbers, so that a ledger sees the gap.</summary>
    private void Skip(int runs)
    {
        if (runs > 0)
        {
            book.Revision++;
            book.RunCount += runs;
            book.Distrust();
        }
    }

    private void Book(LogEntry entry, AccountBook standIn)
    {
        Roster roster;
        RunEntry held;
        try
        {
            roster = new Roster(new ByteReader(entry.Shared));
            held = RunEntry.Read(new ByteReader(entry.Own), roster);
        }
        catch (DamagedDataException)
        {
            Skip(1);
            return;
        }

        var run = new RunEntry(roster.Signals.Length, book.Accounts().Length)
        {
            StartUtcSeconds = held.StartUtcSeconds,
            Steps = held.Steps,
            AirborneSteps = held.AirborneSteps,
            Start = held.Start,
            Faults = held.Faults | RunFaults.BookedLate,
            Findings = held.Findings,
            Snapshots = held.Snapshots,
        };
        foreach (LogEntry snapshot in standIn.UnloggedSnapshots)
        {
            int place = snapshot.Number - held.ExceedancesBefore - 1;
            if (place >= 0 && place < run.Snapshots.Length)
            {
                run.Snapshots[place] = snapshot.Own;
            }
        }

        System.Array.Copy(held.SignalFaults, run.SignalFaults, run.SignalFaults.Length);
        int i = 0;
        foreach (Part part in book.Parts)
        {
            foreach (Account account in part.Accounts)
            {
                // Only tables that were lost meanwhile can leave the two in different reference cycles.
                Account? measured = standIn.Find(part.Name)?.Find(account.Area);
                account.IsKnown &= measured == null || measured.HasUnitOf(account);
                Share(held, roster.IndexOf(part.Name, account.Area), account, run, i++);
            }
        }

        book.Book(run, Roster.Of(book, roster.TablesChecksum, roster.Signals, roster.Rules));
    }

    /// <summary>What a held run, in which the account had the place <paramref name="from"/>, books to it.</summary>
    private void Share(RunEntry held, int from, Account account, RunEntry run, int to)
    {
        bool isOnlyTimed = (held.Faults & RunFaults.OnlyTimed) != 0;
        if (from < 0)
        {
            run.Damage[to] = account.Estimate(held.Steps + (IsCutShort(held) ? Checkpoints.UnseenSteps : 0));
            run.AreaBits[to] = isOnlyTimed ? 0 : (int)AreaFaults.NotInTables;
            return;
        }

        AreaTable? area = account.TableIndex < 0 ? null : tables!.Accounts[account.TableIndex] as AreaTable;
        bool isCracked = area != null && area.IsPropagating(account.Consumed);
        double ifCracked = held.DamageIfCracked == null ? 0 : held.DamageIfCracked[from];
        run.Damage[to] = Portable.Max(held.Damage[from], isCracked || account.TableIndex < 0 ? ifCracked : 0);
        run.AreaBits[to] = held.AreaBits[from] | (isCracked && !isOnlyTimed ? RunEntry.Propagating : 0);
    }

    private static bool IsCutShort(RunEntry run) => (run.Faults & RunFaults.PowerLost) != 0;
}
