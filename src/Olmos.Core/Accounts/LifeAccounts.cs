using System;
using Olmos.Core.Numerics;
using Olmos.Core.Runs;
using Olmos.Core.Tables;

namespace Olmos.Core.Accounts;

/// <summary>
/// The life that each critical area has consumed, in reference cycles. A new set starts at zero. The indices past the
/// areas, up to <see cref="EngineTables.AccountCount"/>, are the creep accounts, which count in reference hours, and
/// then the counters, which count as their manuals do.
/// </summary>
/// <param name="tables">The engine type whose areas are accounted for.</param>
public sealed class LifeAccounts(EngineTables tables)
{
    internal readonly double[] Consumed = new double[tables.AccountCount];

    /// <summary>The engine type whose areas are accounted for.</summary>
    public EngineTables Tables => tables;

    /// <summary>The life that an area has consumed since new.</summary>
    public double ConsumedCycles(int area) => Consumed[area];

    /// <summary>The life at which an area must be retired.</summary>
    public double ReleasedCycles(int area) => tables.Accounts[area].ReleasedLife;

    /// <summary>Released less consumed life. Negative once the area is overdue.</summary>
    public double CyclesLeft(int area) => ReleasedCycles(area) - Consumed[area];

    /// <summary>The area of a part that has the smallest share of its life left, or -1 for an unknown part.</summary>
    public int LimitingArea(string part)
    {
        int limiting = -1;
        for (int i = 0; i < Consumed.Length; i++)
        {
            if (
                tables.PartName(i) == part
                && (limiting < 0 || Consumed[i] / ReleasedCycles(i) > Consumed[limiting] / ReleasedCycles(limiting))
            )
            {
                limiting = i;
            }
        }

        return limiting;
    }

    /// <summary>Sets what an area had consumed before. A run under way keeps the regime that it started with.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The life is negative or not finite.</exception>
    public void SetConsumedCycles(int area, double cycles)
    {
        if (!Portable.IsFinite(cycles) || cycles < 0)
        {
            throw new ArgumentOutOfRangeException(nameof(cycles));
        }

        Consumed[area] = cycles;
    }

    internal LifeAccounts Copy()
    {
        var copy = new LifeAccounts(tables);
        Array.Copy(Consumed, copy.Consumed, Consumed.Length);
        return copy;
    }

    internal void Book(RunResult run)
    {
        for (int i = 0; i < Consumed.Length; i++)
        {
            Consumed[i] += run.Booked[i];
        }
    }
}
