using Olmos.Core.Encoding;
using Olmos.Core.Tables;

namespace Olmos.Firmware.Store;

/// <summary>
/// Holds a part that is to be fitted against the maintenance log, newest entry first. A life only rises, so every
/// fitting and removal of the part counts, back to the last fitting for which a maintainer gave a reason.
/// </summary>
internal sealed class RefitCheck
{
    /// <summary>A life that someone copied from a table is rounded to a tenth of a cycle.</summary>
    public const double Rounding = 0.06;

    /// <summary>The highest logged life that the part falls short of, if any.</summary>
    public Shortfall? Shortfall;

    private readonly Part _part;
    private readonly EngineTables? _tables;
    private bool _isDone;

    /// <summary>The part is converted to the tables' reference cycles, as it would be booked.</summary>
    public RefitCheck(Part part, EngineTables? tables)
    {
        _part = part;
        _tables = tables;
        foreach (Account account in part.Accounts)
        {
            Convert(account);
        }
    }

    /// <summary>Takes entries in rising order, all older than those that it has seen.</summary>
    public void Compare(LogEntry[] entries)
    {
        for (int i = entries.Length - 1; i >= 0 && !_isDone; i--)
        {
            try
            {
                Compare(entries[i].Number, ActionEntry.Read(entries[i]));
            }
            catch (DamagedDataException)
            {
                // An entry that does not parse shows no life.
            }
        }
    }

    private void Compare(int number, ActionEntry action)
    {
        if (action.Kind != ActionKind.FitPart && action.Kind != ActionKind.RemovePart)
        {
            return;
        }

        var bytes = new ByteReader(action.Detail);
        Part logged = Part.Read(bytes);
        if (!IsSamePart(logged))
        {
            return;
        }

        foreach (Account then in logged.Accounts)
        {
            Convert(then);
            Account? now = _part.Find(then.Area);
            double offered = now != null && now.HasUnitOf(then) ? now.Consumed : -1;
            bool isLess = then.Consumed > (offered < 0 ? 0 : offered) + Rounding;
            if (isLess && (Shortfall == null || then.Consumed > Shortfall.Logged))
            {
                Shortfall = new Shortfall(then.Area, number, then.Consumed, offered);
            }
        }

        _isDone = Reasons.Read(bytes) != null;
    }

    /// <summary>Parts of two kinds may share a serial number. One that new tables renamed keeps its areas.</summary>
    private bool IsSamePart(Part logged)
    {
        bool isSameKind = logged.Name == _part.Name;
        foreach (Account account in logged.Accounts)
        {
            isSameKind |= _part.Find(account.Area) != null;
        }

        return isSameKind && Serials.AreSame(logged.Serial, _part.Serial);
    }

    private void Convert(Account account)
    {
        for (int i = 0; _tables != null && i < _tables.Accounts.Length; i++)
        {
            if (_tables.Accounts[i].Name == account.Area && _tables.Accounts[i].Part == _part.Name)
            {
                account.Follow(_tables, i);
            }
        }
    }
}
