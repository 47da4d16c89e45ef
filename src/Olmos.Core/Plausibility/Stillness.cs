using Olmos.Core.Numerics;
using Olmos.Core.Tables;

namespace Olmos.Core.Plausibility;

/// <summary>
/// How long one signal has stayed within a band, and how far the others have moved meanwhile. The limits are about
/// twice what healthy engines of three makes were seen to do, and allow for a recorder that keeps whole numbers.
/// </summary>
/// <param name="tables">The engine.</param>
/// <param name="readings">The signals.</param>
/// <param name="ties">Which spools go with the core.</param>
/// <param name="signal">A speed or a gas temperature.</param>
/// <param name="band">Zero for exactly the same reading. A sensor that sticks before an ADC still shows its noise.</param>
internal sealed class Stillness(EngineTables tables, Readings readings, SignalTies ties, int signal, double band)
{
    /// <summary>Beyond this error, whole cycles may have been missed.</summary>
    public const double GrossError = 0.08;

    private const double NoSay = 1e9;
    private const double HighPowerPct = 85;
    private const int LooksToSettle = 30;

    // A witness that has moved by less than this backs the still signal.
    private const double CalmPct = 0.5;
    private const double CalmK = 4;

    // No faulty sensor mimics a throttle that goes both up and down by this much.
    private const double SwingPct = 10;
    private const double SwingK = 70;

    // While one signal is held constant, the others move by up to this much for each K at the intake.
    private const double GasPerIntake = 2;
    private const double SpoolPctPerIntake = 0.4;
    private const double CorePctPerIntake = 0.12;

    /// <summary>Since the signal last moved.</summary>
    public int Looks;

    /// <summary>The signal whose movement is too large for this one to be still, or -1.</summary>
    public int Mover = -1;

    /// <summary>The fault cannot be the mover's: a third signal moved too, or it moved as only an engine does.</summary>
    public bool IsProven;

    /// <summary>No other signal has moved at all.</summary>
    public bool IsShared;

    /// <summary>How far the signal should have moved, as a share of its value.</summary>
    public double Error;

    /// <summary>For how long that error has been gross.</summary>
    public int LooksAstray;

    private readonly double[] _lowest = new double[readings.PowerSignals.Length];
    private readonly double[] _highest = new double[readings.PowerSignals.Length];
    private readonly int _core = tables.Run.CoreSpeed;
    private double _anchor = double.MinValue;
    private double _anchorIntakeK;

    /// <summary>How far the intake has warmed or cooled since the signal last moved.</summary>
    public double IntakeChangeK => Portable.Abs(readings.IntakeK - _anchorIntakeK);

    public void Restart()
    {
        _anchor = double.MinValue;
        Looks = 0;
    }

    /// <summary>Takes a good reading, and says whether the signal is still.</summary>
    public bool Look(double value)
    {
        bool isStill = value - _anchor <= band && _anchor - value <= band;
        if (!isStill)
        {
            _anchor = value;
            _anchorIntakeK = readings.IntakeK;
            Looks = 0;
            Mover = -1;
            IsProven = false;
            Error = LooksAstray = 0;
        }

        Looks++;
        LooksAstray += Error > GrossError ? 1 : 0;
        int[] signals = readings.PowerSignals;
        double[] values = readings.Values,
            lowest = _lowest,
            highest = _highest;
        double widest = 0;
        bool isSettling = signal == _core && Looks <= LooksToSettle;
        for (int k = 0; k < signals.Length; k++)
        {
            int other = signals[k];
            bool isHeard = readings.IsWitness[other] || readings.IsHeard(other);
            if (!isStill || (!isHeard && readings.Verdicts[other] != 0))
            {
                lowest[k] = NoSay;
                highest[k] = -NoSay;
            }

            if (isHeard && (readings.Suspicions[other] & (int)SignalFaults.Jump) == 0)
            {
                double now = values[other];
                if (isSettling && isStill && IsCatchingUp(other, now))
                {
                    lowest[k] = highest[k] = now;
                    Mover = Mover == other && !IsProven ? -1 : Mover;
                }

                lowest[k] = now < lowest[k] ? now : lowest[k];
                highest[k] = now > highest[k] ? now : highest[k];
                double range = readings.IsGas[other]
                    ? (highest[k] - lowest[k]) * (CalmPct / CalmK)
                    : highest[k] - lowest[k];
                widest = range > widest ? range : widest;
            }
        }

        IsShared = widest == 0;
        if (widest > (band == 0 ? CalmPct : 5))
        {
            Weigh();
        }

        return isStill;
    }

    /// <summary>The fan and the gas lag the core, so their coming into line with it says nothing against it.</summary>
    private bool IsCatchingUp(int other, double now)
    {
        // NaN fails every <, on nanoCLR too.
        double before = readings.Earlier[other];
        double least = readings.IsGas[other] ? CalmK / 4 : CalmPct / 2;
        return ties.IsTied[other]
            && (now < before - least || before < now - least)
            && Portable.Abs(ties.ToCore(other, now, readings.IntakeK) - _anchor)
                < Portable.Abs(ties.ToCore(other, before, readings.IntakeK) - _anchor);
    }

    private void Weigh()
    {
        int[] signals = readings.PowerSignals;
        int mover = -1;
        int moved = 0;
        bool isBacked = false;
        for (int k = 0; k < signals.Length; k++)
        {
            int other = signals[k];
            if (other == signal || !readings.IsHeard(other) || _highest[k] < _lowest[k] || !Counts(other))
            {
                continue;
            }

            bool isGas = readings.IsGas[other];
            bool isCalm = _highest[k] - _lowest[k] < (isGas ? CalmK : CalmPct);
            isBacked |= isCalm;
            moved += isCalm ? 0 : 1;
            if (signal == _core || other == _core || !readings.IsWitness[_core])
            {
                mover = IsTooFar(other, k) && (mover < 0 || !isGas) ? other : mover;
            }
        }

        IsProven |= mover >= 0 && moved > 1;
        Mover = Mover < 0 && (IsProven || !isBacked) ? mover : Mover;
    }

    private bool Counts(int other) => other == _core || ties.IsTied[other];

    private bool IsTooFar(int other, int k)
    {
        RunTable run = tables.Run;
        bool isGas = readings.IsGas[other];
        double now = readings.Values[other];
        double rise = now - _lowest[k];
        double fall = _highest[k] - now;
        double range = _highest[k] - _lowest[k];
        bool hasRun =
            _highest[k]
            >= (
                isGas ? run.RunningGasK
                : other == _core ? run.IdlePct
                : run.StopPct
            );
        bool hasStopped = isGas ? now < run.RunningGasK - RunTable.GasHysteresisK : other == _core && now < run.StopPct;
        if (!hasRun || (signal == _core && _anchor < run.StopPct) || (readings.IsGas[signal] && isGas))
        {
            return false;
        }

        double byIntake = IntakeChangeK * (isGas ? GasPerIntake : other == _core ? CorePctPerIntake : SpoolPctPerIntake);
        double limit = byIntake + (isGas ? GasLimit(rise > fall) : SpeedLimit(other));
        double swing = isGas ? SwingK : SwingPct;
        bool isTooFar = (hasStopped && (isGas || _anchor >= run.StopPct)) || rise >= limit || fall >= limit;
        IsProven |= isTooFar && (hasStopped || (rise >= swing && fall >= swing));

        // For one percent of core speed, a fan or the gas changes by about two.
        double error = (range - byIntake) * (isGas ? 0.01 / SignalTies.UsualKPerPct : signal == _core ? 0.005 : 0.02);
        Error = error > Error ? error : Error;

        // While only the gas says that the engine has slowed, the speed is the worse reading, and stands.
        return isTooFar && (IsProven || !isGas || rise > fall);
    }

    /// <summary>In percent. At low power the airflow turns a fan faster or slower while the core holds its idle.</summary>
    private double SpeedLimit(int other)
    {
        bool isExact = band == 0;
        if (signal == _core)
        {
            return !isExact ? 15
                : _anchor >= Readings.FlyingPct ? 4
                : 7;
        }

        if (!ties.IsTied[signal])
        {
            return isExact && !MayBeGoverned() && !tables.Checks.IsGoverned[signal] ? 15 : NoSay;
        }

        double corePct =
            readings.IsGas[signal] ? (isExact ? 3 : 12)
            : tables.Checks.IsGoverned[signal] ? NoSay
            : isExact ? 2.5
            : 6;
        return other == _core ? corePct : 2.5 * corePct;
    }

    /// <summary>In K. After a start or a slam the gas overshoots, and settles for a minute at a constant speed.</summary>
    private double GasLimit(bool isRise)
    {
        if (tables.Checks.IsGoverned[signal] || (band > 0 && MayBeGoverned()) || !Counts(signal))
        {
            return NoSay;
        }

        double corePct = signal == _core ? _anchor : 0;
        if (band > 0)
        {
            return isRise || corePct >= HighPowerPct ? 200 : 400;
        }

        return corePct >= HighPowerPct ? (isRise ? 60 : 100)
            : corePct >= Readings.FlyingPct ? (isRise ? 100 : 160)
            : (isRise ? 140 : 350);
    }

    private bool MayBeGoverned() => _anchor > 95 && _anchor < 105;
}
