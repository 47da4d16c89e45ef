using System.Collections;
using Olmos.Core.Encoding;
using Olmos.Core.Tables;

namespace Olmos.Firmware.Store;

/// <summary>
/// Everything that a run or a part change alters, in one record, so that it changes all at once: the accounts, the
/// run count, the log entries that are not yet in the logs, and the heat left in the engine.
/// </summary>
internal sealed class AccountBook(long id)
{
    /// <summary>Should the run log stay unwritable, this many runs wait for it here.</summary>
    public const int MostUnloggedRuns = 32;

    /// <summary>Drawn when the book is begun. With a run's number, it names that run for good.</summary>
    public long Id = id;

    /// <summary>
    /// Rises with every change, which tells a checkpoint that is ahead of the book from one that is spent.
    /// </summary>
    public int Revision;

    public int RunCount;
    public bool WasLastRunEstimated;
    public string Engine = "";

    /// <summary>Of <see cref="Part"/>.</summary>
    public readonly ArrayList Parts = new();

    public LogEntry[] UnloggedRuns = new LogEntry[0];

    /// <summary>The exceedances of all runs so far, which are numbered from 1.</summary>
    public int ExceedanceCount;

    /// <summary>Each has its exceedance's number. The shared part names the run, by <see cref="NameOfRun"/>.</summary>
    public LogEntry[] UnloggedSnapshots = new LogEntry[0];

    /// <summary>The last action that changed this record, if any. It is copied to the log from here.</summary>
    public LogEntry[] LastAction = new LogEntry[0];

    /// <summary>The monitor's temperatures and open cycles at the last shutdown, or nothing.</summary>
    public double[] Heat = new double[0];

    public uint HeatTablesChecksum;
    public long HeatUtcSeconds;

    public readonly TakenRuns Taken = new();

    /// <summary>Null where there is no record, or it does not parse.</summary>
    public static AccountBook? Of(Record? record)
    {
        try
        {
            return record == null ? null : Read(record.Payload());
        }
        catch (DamagedDataException)
        {
            return null;
        }
    }

    public static AccountBook Read(ByteReader bytes)
    {
        var book = new AccountBook(bytes.Int64())
        {
            Revision = bytes.Int32(),
            RunCount = bytes.Int32(),
            WasLastRunEstimated = bytes.Flag(),
            Engine = bytes.Text(),
        };
        bytes.Require(book.RunCount >= 0, "a negative run count");
        for (int left = bytes.Count(); left > 0; left--)
        {
            book.Parts.Add(Part.Read(bytes));
        }

        book.UnloggedRuns = LogEntry.ReadList(bytes);
        book.LastAction = LogEntry.ReadList(bytes);
        book.Heat = bytes.Numbers(bytes.Count());
        book.HeatTablesChecksum = (uint)bytes.Int32();
        book.HeatUtcSeconds = bytes.Int64();
        book.Taken.Read(bytes);
        if (bytes.Remaining > 0)
        {
            book.ExceedanceCount = bytes.Int32();
            book.UnloggedSnapshots = LogEntry.ReadList(bytes);
            foreach (Account account in book.Accounts())
            {
                account.PerRun = account.IsCounter ? bytes.Number() : account.PerRun;
            }
        }

        return book;
    }

    public static byte[] NameOfRun(long bookId, int number)
    {
        var bytes = new ByteWriter(12);
        bytes.Int64(bookId);
        bytes.Int32(number);
        return bytes.ToArray();
    }

    public byte[] ToBytes()
    {
        var bytes = new ByteWriter(1024);
        bytes.Int64(Id);
        bytes.Int32(Revision);
        bytes.Int32(RunCount);
        bytes.Flag(WasLastRunEstimated);
        bytes.Text(Engine);
        bytes.UInt16(Parts.Count);
        foreach (Part part in Parts)
        {
            part.Write(bytes);
        }

        LogEntry.WriteList(bytes, UnloggedRuns);
        LogEntry.WriteList(bytes, LastAction);
        bytes.List(Heat);
        bytes.Int32((int)HeatTablesChecksum);
        bytes.Int64(HeatUtcSeconds);
        var perRun = new ByteWriter();
        foreach (Account account in Accounts())
        {
            if (account.IsCounter)
            {
                perRun.Number(account.PerRun);
            }
        }

        bool hasMore = ExceedanceCount > 0 || perRun.Length > 0;
        Taken.Write(bytes, hasMore);
        if (hasMore)
        {
            bytes.Int32(ExceedanceCount);
            LogEntry.WriteList(bytes, UnloggedSnapshots);
            bytes.Bytes(perRun.ToArray());
        }

        return bytes.ToArray();
    }

    /// <summary>A copy that is tied to no tables.</summary>
    public AccountBook Copy() => Read(new ByteReader(ToBytes()));

    /// <summary>Every account, part by part. A run's entry lists its damage in this order.</summary>
    public Account[] Accounts()
    {
        int count = 0;
        foreach (Part part in Parts)
        {
            count += part.Accounts.Count;
        }

        var all = new Account[count];
        count = 0;
        foreach (Part part in Parts)
        {
            foreach (Account account in part.Accounts)
            {
                all[count++] = account;
            }
        }

        return all;
    }

    public bool HasFittedParts()
    {
        foreach (Part part in Parts)
        {
            if (part.IsFitted)
            {
                return true;
            }
        }

        return false;
    }

    public Part? Find(string name)
    {
        foreach (Part part in Parts)
        {
            if (part.Name == name)
            {
                return part;
            }
        }

        return null;
    }

    /// <summary>
    /// Matches accounts to areas by part and area name. An area without an account gets one that is unknown. An
    /// account without an area stays while its part is fitted, and books estimates.
    /// </summary>
    public void Follow(EngineTables? tables)
    {
        foreach (Account account in Accounts())
        {
            account.TableIndex = -1;
        }

        if (tables == null)
        {
            return;
        }

        for (int i = 0; i < tables.Accounts.Length; i++)
        {
            AccountTable area = tables.Accounts[i];
            Part? part = Find(area.Part);
            if (part == null)
            {
                Parts.Add(part = new Part(area.Part, ""));
            }

            Account? account = part.Find(area.Name);
            if (account == null)
            {
                part.Accounts.Add(account = new Account(area.Name));
            }

            account.Follow(tables, i);
        }

        DropWhatNoPartCarries();
    }

    public void Book(RunEntry run, byte[] roster)
    {
        Account[] accounts = Accounts();
        for (int i = 0; i < accounts.Length; i++)
        {
            accounts[i].Consumed += run.Damage[i];
        }

        Revision++;
        RunCount++;
        WasLastRunEstimated = run.IsEstimated;
        run.ExceedancesBefore = ExceedanceCount;
        foreach (byte[]? snapshot in run.Snapshots)
        {
            ExceedanceCount++;
            if (snapshot != null)
            {
                var entry = new LogEntry(ExceedanceCount, NameOfRun(Id, RunCount), snapshot);
                UnloggedSnapshots = LogEntry.Append(UnloggedSnapshots, entry, RingLog.SnapshotsKept);
            }
        }

        UnloggedRuns = LogEntry.Append(UnloggedRuns, new LogEntry(RunCount, roster, run.ToBytes()), MostUnloggedRuns);
        Heat = new double[0];
    }

    /// <summary>Only for a stand-in.</summary>
    public void ForgetRuns()
    {
        RunCount = ExceedanceCount = 0;
        UnloggedRuns = UnloggedSnapshots = new LogEntry[0];
    }

    /// <summary>Something may be missing from the accounts, so each is from now on only a lower bound.</summary>
    public void Distrust()
    {
        foreach (Account account in Accounts())
        {
            account.IsKnown = false;
        }
    }

    private void DropWhatNoPartCarries()
    {
        for (int i = Parts.Count - 1; i >= 0; i--)
        {
            var part = (Part)Parts[i]!;
            for (int k = part.Accounts.Count - 1; k >= 0 && !part.IsFitted; k--)
            {
                if (((Account)part.Accounts[k]!).TableIndex < 0)
                {
                    part.Accounts.RemoveAt(k);
                }
            }

            if (part.Accounts.Count == 0)
            {
                Parts.RemoveAt(i);
            }
        }
    }
}
