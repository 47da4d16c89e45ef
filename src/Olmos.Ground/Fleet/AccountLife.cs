using Olmos.Core.Tables;
using Olmos.Ground.Ledger;

namespace Olmos.Ground.Fleet;

/// <summary>One account of one part through all its engines: its first declared life, all that it used since, and its corrections.</summary>
internal sealed class AccountLife
{
    /// <summary>A life that someone copied from a table is rounded to a tenth of a cycle.</summary>
    private const double Rounding = 0.06;

    public AccountLife(AccountKey key, IEnumerable<Stint> stints, Correction[] corrections, IReadOnlyDictionary<string, EngineTables> tables)
    {
        Key = key;
        Corrections = corrections;
        Stint[] all = [.. stints];

        // Life only grows, so without dates the declared lives give the order.
        Stints = all.All(stint => stint.From is not null) ? [.. all.OrderBy(stint => stint.From)] : [.. all.OrderBy(stint => stint.Opening ?? double.MaxValue)];
        Latest = Stints.Select(stint => stint.Latest).LastOrDefault(said => said is not null);
        Tables = Latest?.Tables ?? "";
        Table = tables.GetValueOrDefault(Tables)?.Accounts.FirstOrDefault(table => table.Part == key.Part && table.Name == key.Name);
        foreach (Stint stint in Stints)
        {
            Declare(stint.Opening);
            Consumed += stint.Used;
        }

        Consumed = Math.Max(0, Consumed + corrections.Sum(correction => correction.Amount));
    }

    public AccountKey Key { get; }

    public Stint[] Stints { get; }

    public Correction[] Corrections { get; }

    public Statement? Latest { get; }

    /// <summary>The checksum of the tables that the account last ran on.</summary>
    public string Tables { get; }

    public AccountTable? Table { get; }

    /// <summary>Only a lower bound unless <see cref="IsKnown"/>.</summary>
    public double Consumed { get; private set; }

    public bool IsKnown { get; private set; }

    public double? Released => Latest?.Released;

    /// <summary>Life that a later fitting declared and the ledger has no runs for. It is counted.</summary>
    public double DeclaredAbove { get; private set; }

    /// <summary>How far the latest fitting declared less than the ledger had. The ledger's life stands.</summary>
    public double DeclaredBelow { get; private set; }

    private void Declare(double? opening)
    {
        if (opening is not { } declared)
        {
            return;
        }

        double excess = declared - Consumed;
        double corrected = 0;

        // A part that was fitted with the ledger's own figure carries the corrections made by then.
        bool isOurs = Math.Abs(excess) <= Rounding || Corrections.Any(correction => Math.Abs((corrected += correction.Amount) - excess) <= Rounding);
        DeclaredBelow = IsKnown && !isOurs ? Math.Max(0, -excess) : 0;
        if (excess > 0 && !(IsKnown && isOurs))
        {
            DeclaredAbove += IsKnown ? excess : 0;
            Consumed = declared;
        }

        IsKnown = true;
    }
}
