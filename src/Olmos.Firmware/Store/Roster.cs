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
        var bytes = new ByteWriter();
        bytes.Int64(book.Id);
        bytes.Text(book.Engine);
        bytes.Int32(tables == null ? 0 : (int)tables.Checksum);
        int signalCount = tables == null ? 0 : tables.SignalCount;
        bytes.UInt16(signalCount);
        for (int i = 0; i < signalCount; i++)
        {
            bytes.Text(tables!.SignalName(i));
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
}
