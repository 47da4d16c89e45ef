using Olmos.Core.Damage;
using Olmos.Core.Encoding;
using Olmos.Core.Numerics;
using Olmos.Core.Runs;
using Olmos.Core.Tables;

namespace Olmos.Firmware.Store;

/// <summary>The life of one area of one part, with enough of the tables to stand without them.</summary>
internal sealed class Account(string area)
{
    public readonly string Area = area;

    /// <summary>While the account is not known, only what has been booked since.</summary>
    public double Consumed;

    public bool IsKnown;

    /// <summary>The consumed life was raised once because new tables had a milder reference cycle.</summary>
    public bool WasRescaled;

    public double Released;

    /// <summary>The most that the tables' β books for an hour of running.</summary>
    public double BetaPerRunHour;

    /// <summary>
    /// Of a counter: what a run counts however short it is. The book stores it, but no card does. Negative if unknown.
    /// </summary>
    public double PerRun = -1;

    // The reference cycle that Consumed is counted in. A maximum of zero stands for that of the tables in use.
    public double ReferenceMinMpa;
    public double ReferenceMaxMpa;
    public double ReferenceTemperatureK;

    /// <summary>The area's place in the tables in use, or -1. Not stored.</summary>
    public int TableIndex = -1;

    public bool IsCounter => AccountTable.IsCounter(ReferenceMaxMpa, ReferenceTemperatureK);

    public bool CountsHours => IsCounter && ReferenceMaxMpa == CounterTable.HoursMark;

    public static Account Read(ByteReader bytes) =>
        new(bytes.Text())
        {
            Consumed = bytes.NonNegative(),
            IsKnown = bytes.Flag(),
            WasRescaled = bytes.Flag(),
            Released = bytes.NonNegative(),
            BetaPerRunHour = bytes.NonNegative(),
            ReferenceMinMpa = bytes.Number(),
            ReferenceMaxMpa = bytes.NonNegative(),
            ReferenceTemperatureK = bytes.NonNegative(),
        };

    public void Write(ByteWriter bytes)
    {
        bytes.Text(Area);
        bytes.Number(Consumed);
        bytes.Flag(IsKnown);
        bytes.Flag(WasRescaled);
        bytes.Number(Released);
        bytes.Number(BetaPerRunHour);
        bytes.Number(ReferenceMinMpa);
        bytes.Number(ReferenceMaxMpa);
        bytes.Number(ReferenceTemperatureK);
    }

    /// <summary>
    /// Ties the account to an area of the tables. A reference cycle is the account's unit, so where the new one does
    /// less damage than the old, the same life counts as more cycles. The count is never lowered.
    /// </summary>
    public void Follow(EngineTables tables, int index)
    {
        AccountTable table = tables.Accounts[index];
        bool isSameUnit =
            ReferenceMaxMpa == 0
            || (
                ReferenceMinMpa == table.ReferenceMinMpa
                && ReferenceMaxMpa == table.ReferenceMaxMpa
                && ReferenceTemperatureK == table.ReferenceTemperatureK
            );
        if (!isSameUnit && (IsCounter || table is CounterTable))
        {
            // Nothing converts between a manual's cycles, its hours and reference cycles.
            IsKnown = false;
        }
        else if (!isSameUnit)
        {
            double factor = Portable.Max(OldCycleIn(table, 0), OldCycleIn(table, Consumed));
            if (factor > 1 && Consumed > 0)
            {
                Consumed = Portable.Min(Consumed * factor, ByteReader.MaxMagnitude);
                WasRescaled = true;
            }
        }

        TableIndex = index;
        Released = table.ReleasedLife;
        PerRun = table.LeastEstimate;
        BetaPerRunHour =
            Portable.Max(table.InitiationBetaPerHour, table.PropagationBetaPerHour)
            * Portable.Max(1, tables.Run.FlightPerRunTime);
        ReferenceMinMpa = table.ReferenceMinMpa;
        ReferenceMaxMpa = table.ReferenceMaxMpa;
        ReferenceTemperatureK = table.ReferenceTemperatureK;
    }

    /// <summary>Whether the two are counted in the same reference cycle.</summary>
    public bool HasUnitOf(Account other) =>
        ReferenceMinMpa == other.ReferenceMinMpa
        && ReferenceMaxMpa == other.ReferenceMaxMpa
        && ReferenceTemperatureK == other.ReferenceTemperatureK;

    /// <summary>What a run books that was not measured for this account.</summary>
    public double Estimate(int steps)
    {
        double least = CountsHours || AccountTable.IsCreep(Area) ? 0 : AccountTable.StartStopCycles;
        return IsCounter ? (PerRun < 0 ? least : PerRun) + ForTime(steps) : Portable.Max(least, ForTime(steps));
    }

    public double ForTime(int steps) => BetaPerRunHour * steps * ResultCheck.HoursPerStep;

    private double OldCycleIn(AccountTable table, double consumed) =>
        ReferenceLoads.UnitsOf(table, ReferenceMinMpa, ReferenceMaxMpa, ReferenceTemperatureK, consumed);
}
