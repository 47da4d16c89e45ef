using Olmos.Core.Numerics;

namespace Olmos.Core.Plausibility;

/// <summary>
/// Holds a core speed that stands still at high power against the operating line. A climb moves the core by less than
/// the limits between signals, and yet by a tenth of its life. The line allows for the intake, so it shows that.
/// </summary>
internal sealed class StillCore(Readings readings, SignalTies ties, int core)
{
    private const double HighPowerPct = 85;

    /// <summary>The first comparison comes once the others have settled, and then one every eight seconds.</summary>
    private const int FirstLook = 8;

    private const int LooksBetween = 4;

    // Beside a healthy core that stood still, a fan has been seen to move by 1.5 %, and what it implies by 0.54 %.
    private const double LeastSpoolPct = 2.5;
    private const double LeastImpliedPct = 0.6;

    /// <summary>Unless the gas moves too, it is the spool that drifts.</summary>
    private const double LeastGasK = 10;

    private const int Spool = 0;
    private const int Implied = 1;
    private const int Gas = 2;

    private readonly double[] _lowest = new double[3];
    private readonly double[] _highest = new double[3];
    private bool _hasFineDigits;

    /// <summary>How far the core should have moved, as a share of its speed, if that is too far. Otherwise zero.</summary>
    public double ErrorAfter(int looks, double corePct)
    {
        if (looks < FirstLook || looks % LooksBetween != 0)
        {
            return 0;
        }

        _hasFineDigits |= 4 * corePct != (int)(4 * corePct);
        int spool = FirstOnLine(isGas: false);
        int gas = FirstOnLine(isGas: true);
        if (looks == FirstLook)
        {
            for (int i = 0; i < _lowest.Length; i++)
            {
                _lowest[i] = double.MaxValue;
                _highest[i] = 0;
            }
        }

        if (corePct < HighPowerPct || spool < 0 || gas < 0 || !readings.IsWitness[spool] || !readings.IsWitness[gas])
        {
            return 0;
        }

        double spoolPct = Range(Spool, readings.Values[spool]);
        double gasK = Range(Gas, readings.Values[gas]);
        double impliedPct = Range(Implied, ties.ToCore(spool, readings.Values[spool], readings.IntakeK));

        // A reading that may have been rounded can move by a digit unseen.
        bool isTooFar = impliedPct > LeastImpliedPct + (_hasFineDigits ? 0 : 1);
        return isTooFar && spoolPct > LeastSpoolPct && gasK > LeastGasK ? 0.01 * impliedPct : 0;
    }

    public void Restart() => _hasFineDigits = false;

    private int FirstOnLine(bool isGas)
    {
        foreach (int signal in readings.PowerSignals)
        {
            if (signal != core && ties.IsOnLine[signal] && readings.IsGas[signal] == isGas)
            {
                return signal;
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
