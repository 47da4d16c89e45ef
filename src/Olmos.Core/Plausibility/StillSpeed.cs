using Olmos.Core.Numerics;

namespace Olmos.Core.Plausibility;

/// <summary>
/// Holds a speed that stands still at high power against the operating line. A climb moves the speeds by less than the
/// limits between signals, and yet by half of their life. The line allows for the intake, so it shows that.
/// </summary>
internal sealed class StillSpeed(Readings readings, SignalTies ties, int signal, int core)
{
    private const double HighPowerPct = 85;

    /// <summary>The first comparison comes once the others have settled, and then one every eight seconds.</summary>
    private const int FirstLook = 8;

    private const int LooksBetween = 4;

    // A healthy core has stood while a fan moved by 1.5 %, implying 0.54 %; a healthy fan, for 0.2 and 0.4 %.
    private const double LeastSpoolPct = 2.5;
    private const double LeastImpliedCorePct = 0.6;
    private const double LeastCorePct = 0.5;
    private const double LeastImpliedSpoolPct = 1.6;

    /// <summary>Unless the gas moves too, it is the other speed that drifts.</summary>
    private const double LeastGasK = 10;

    private const int Other = 0;
    private const int Implied = 1;
    private const int Gas = 2;

    // The speed and the gas temperature that it is held against, or -1.
    private readonly int _other = signal == core ? FirstOnLine(readings, ties, core, isGas: false) : core;
    private readonly int _gas = FirstOnLine(readings, ties, core, isGas: true);

    private readonly double[] _lowest = new double[3];
    private readonly double[] _highest = new double[3];
    private bool _hasFineDigits;

    /// <summary>How far the speed should have moved, as a share, if that is too far. Otherwise zero.</summary>
    public double ErrorAfter(int looks, double speedPct)
    {
        if (looks < FirstLook || looks % LooksBetween != 0)
        {
            return 0;
        }

        for (int i = 0; looks == FirstLook && i < _lowest.Length; i++)
        {
            _lowest[i] = double.MaxValue;
            _highest[i] = 0;
        }

        _hasFineDigits |= 4 * speedPct != (int)(4 * speedPct);
        bool canTell = _other >= 0 && _gas >= 0 && readings.IsWitness[_other] && readings.IsWitness[_gas];
        return canTell && readings.Values[core] >= HighPowerPct ? Compare(_other, _gas) : 0;
    }

    public void Restart() => _hasFineDigits = false;

    private double Compare(int other, int gas)
    {
        bool isCore = signal == core;
        double otherPct = readings.Values[other];
        double impliedPct = Range(
            Implied,
            isCore ? ties.ToCore(other, otherPct, readings.IntakeK) : ties.FromCore(signal, otherPct, readings.IntakeK)
        );

        // Readings that may have been rounded can be off by a digit of core speed.
        double leastPct = (isCore ? LeastImpliedCorePct : LeastImpliedSpoolPct) * (_hasFineDigits ? 1 : 3);
        bool hasOtherMoved = Range(Other, otherPct) > (isCore ? LeastSpoolPct : LeastCorePct);
        bool hasGasMoved = Range(Gas, readings.Values[gas]) > LeastGasK;
        return impliedPct > leastPct && hasOtherMoved && hasGasMoved ? 0.01 * impliedPct : 0;
    }

    private static int FirstOnLine(Readings readings, SignalTies ties, int core, bool isGas)
    {
        foreach (int each in readings.PowerSignals)
        {
            if (each != core && ties.IsOnLine[each] && readings.IsGas[each] == isGas)
            {
                return each;
            }
        }

        return -1;
    }

    private double Range(int which, double value)
    {
        _lowest[which] = Portable.Min(_lowest[which], value);
        _highest[which] = Portable.Max(_highest[which], value);
        return _highest[which] - _lowest[which];
    }
}
