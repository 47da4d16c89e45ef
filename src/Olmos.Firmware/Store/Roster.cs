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
    }

    public static byte[] Of(AccountBook book, EngineTables? tables)
    {
        var signals = new string[tables == null ? 0 : tables.SignalCount];
        for (int i = 0; i < signals.Length; i++)
        {
            signals[i] = tables!.SignalName(i);
        }

        return Of(book, tables == null ? 0 : tables.Checksum, signals);
    }

    public static byte[] Of(AccountBook book, uint tablesChecksum, string[] signals)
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

        bytes.UInt16(book.Accounts().Length);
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
