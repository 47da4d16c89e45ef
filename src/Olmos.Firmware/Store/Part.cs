using System.Collections;
using Olmos.Core.Encoding;

namespace Olmos.Firmware.Store;

/// <summary>A position in the engine, the part that is fitted there, and that part's accounts.</summary>
internal sealed class Part(string name, string serial)
{
    public readonly string Name = name;

    /// <summary>Empty while no part has been declared fitted.</summary>
    public readonly string Serial = serial;

    /// <summary>Of <see cref="Account"/>.</summary>
    public readonly ArrayList Accounts = new();

    public bool IsFitted => Serial.Length > 0;

    public static Part Read(ByteReader bytes)
    {
        var part = new Part(bytes.Text(), bytes.Text());
        for (int left = bytes.Count(); left > 0; left--)
        {
            Account account = Account.Read(bytes);
            bytes.Require(part.Find(account.Area) == null, "an area given twice");
            part.Accounts.Add(account);
        }

        return part;
    }

    public void Write(ByteWriter bytes)
    {
        bytes.Text(Name);
        bytes.Text(Serial);
        bytes.UInt16(Accounts.Count);
        foreach (Account account in Accounts)
        {
            account.Write(bytes);
        }
    }

    public Account? Find(string area)
    {
        foreach (Account account in Accounts)
        {
            if (account.Area == area)
            {
                return account;
            }
        }

        return null;
    }
}
