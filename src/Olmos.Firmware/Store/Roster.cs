using Olmos.Core.Encoding;
using Olmos.Core.Tables;

namespace Olmos.Firmware.Store;

/// <summary>
/// Names what a run's entry lists by position, so that the entry can be read after parts and tables have changed.
/// </summary>
internal sealed class Roster
{
    public readonly long BookId;
    public readonly string Engine;

    /// <summary>Zero where the run had no tables.</summary>
    public readonly uint TablesChecksum;

    public readonly string[] Signals;

    // An entry for each account.
    public readonly string[] Parts;
    public readonly string[] Serials;
    public readonly string[] Areas;
    public readonly bool[] AreCounters;

    /// <summary>What the ground needs of the tables to read <see cref="RunEntry.Findings"/>. It may be empty.</summary>
    public readonly byte[] Rules;

    public Roster(ByteReader bytes)
    {
        BookId = bytes.Int64();
        Engine = bytes.Text();
        TablesChecksum = (uint)bytes.Int32();
        Signals = new string[bytes.Count()];
        for (int i = 0; i < Signals.Length; i++)
        {
            Signals[i] = bytes.Text();
        }

        Areas = new string[bytes.Count()];
        Parts = new string[Areas.Length];
        Serials = new string[Areas.Length];
        for (int i = 0; i < Areas.Length; i++)
        {
            bool isSamePart = bytes.Choice(i == 0 ? 1 : 2) == 1;
            Parts[i] = isSamePart ? Parts[i - 1] : bytes.Text();
            Serials[i] = isSamePart ? Serials[i - 1] : bytes.Text();
            Areas[i] = bytes.Text();
        }

        AreCounters = new bool[Areas.Length];
        for (int i = 0; i < Areas.Length && bytes.Remaining > 0; i++)
        {
            AreCounters[i] = bytes.Flag();
        }

        Rules = bytes.Bytes(bytes.Remaining);
    }

    public static byte[] Of(AccountBook book, EngineTables? tables)
    {
        var signals = new string[tables == null ? 0 : tables.SignalCount];
        for (int i = 0; i < signals.Length; i++)
        {
            signals[i] = tables!.SignalName(i);
        }

        return Of(book, tables == null ? 0 : tables.Checksum, signals, Findings.RulesOf(tables));
    }

    public static byte[] Of(AccountBook book, uint tablesChecksum, string[] signals, byte[] rules)
    {
        var bytes = new ByteWriter();
        bytes.Int64(book.Id);
        bytes.Text(book.Engine);
        bytes.Int32((int)tablesChecksum);
        bytes.UInt16(signals.Length);
        foreach (string signal in signals)
        {
            bytes.Text(signal);
        }

        Account[] accounts = book.Accounts();
        bytes.UInt16(accounts.Length);
        foreach (Part part in book.Parts)
        {
            for (int i = 0; i < part.Accounts.Count; i++)
            {
                bytes.Flag(i > 0);
                if (i == 0)
                {
                    bytes.Text(part.Name);
                    bytes.Text(part.Serial);
                }

                bytes.Text(((Account)part.Accounts[i]!).Area);
            }
        }

        bool hasMore = rules.Length > 0;
        foreach (Account account in accounts)
        {
            hasMore |= account.IsCounter;
        }

        for (int i = 0; hasMore && i < accounts.Length; i++)
        {
            bytes.Flag(accounts[i].IsCounter);
        }

        bytes.Bytes(rules);
        return bytes.ToArray();
    }

    /// <summary>The place of an account, or -1.</summary>
    public int IndexOf(string part, string area)
    {
        for (int i = 0; i < Areas.Length; i++)
        {
            if (Parts[i] == part && Areas[i] == area)
            {
                return i;
            }
        }

        return -1;
    }
}
