using Olmos.Core.Numerics;
using Olmos.Core.Tables;

namespace Olmos.Core.Plausibility;

/// <summary>
/// How far the other signals have moved while one has stood still. The limits are about twice what healthy engines of
/// three makes were seen to do.
/// </summary>
/// <param name="tables">The engine.</param>
/// <param name="readings">The signals.</param>
/// <param name="ties">Which spools go with the core.</param>
/// <param name="signal">A speed or a gas temperature.</param>
/// <param name="isExact">Still means exactly the same reading, and otherwise the same but for noise.</param>
internal sealed class Stillness(EngineTables tables, Readings readings, SignalTies ties, int signal, bool isExact)
{
    /// <summary>Beyond this error, whole cycles may have been missed.</summary>
    public const double GrossError = 0.08;

    private const double NoSay = 1e9;
    private const double HighPowerPct = 85;
    private const int LooksToSettle = 30;

    /// <summary>What rounding to whole numbers may add to one speed's movement against another.</summary>
    private const double RoundingPct = 2;

    // No faulty sensor mimics a throttle that goes both up and down by this much.
    private const double SwingPct = 10;
    private const double SwingK = 70;

    private const double TakeOffK = 200;

    // While one signal is held constant, the others move by up to this much for each K at the intake.
    private const double GasPerIntake = 2;
    private const double SpoolPctPerIntake = 0.4;
    private const double CorePctPerIntake = 0.12;

    // The owner keeps these: for how many looks the signal has stood, where, and the intake temperature when it came
    // there.
    public int Looks;
    public double Anchor = double.MinValue;
    public double AnchorIntakeK;

    /// <summary>Something has moved since. The owner clears this when the signal itself does.</summary>
    public bool IsOpen;

    /// <summary>While open: the signal whose movement is too large for this one to be still, or -1.</summary>
    public int Mover;

    /// <summary>
    /// The fault cannot be the mover's: a third signal moved too, or it moved as only an engine does.
    /// </summary>
    public bool IsProven;

    /// <summary>How far the signal should have moved, as a share of its value.</summary>
    public double Error;

    /// <summary>What that error was two looks before there was a <see cref="Mover"/>.</summary>
    public double EarlyError;

    /// <summary>While open: the core speed until something moved, or zero.</summary>
    public double CoreBeforePct;

    /// <summary>The look at which the error became gross, or zero.</summary>
    public int AstrayFrom;

    private readonly int _core = tables.Run.CoreSpeed;
    private readonly int _coreAt = readings.PlaceOf(tables.Run.CoreSpeed);
    private readonly double[] _lowest = new double[readings.PowerSignals.Length];
    private readonly double[] _highest = new double[readings.PowerSignals.Length];
    private double _errorBefore;
    private int _lastLook;

    /// <summary>How far the intake has warmed or cooled since the signal last moved.</summary>
    public double IntakeChangeK => Portable.Abs(readings.IntakeK - AnchorIntakeK);

    /// <summary>Call it when something has moved and this signal has not.</summary>
    public void Observe()
    {
        int[] signals = readings.PowerSignals;
        if (!IsOpen)
        {
            Open(signals);
        }

        if (Mover < 0)
        {
            EarlyError = Looks - _lastLook > 1 ? Error : _errorBefore;
            _errorBefore = Error;
            _lastLook = Looks;
        }

        double widestPct = 0;
        for (int k = 0; k < signals.Length; k++)
        {
            if (signals[k] != signal)
            {
                widestPct = Portable.Max(widestPct, Follow(signals[k], k));
            }
        }

        if (widestPct > (isExact ? Readings.CalmPct : 3))
        {
            Weigh();
            AstrayFrom = AstrayFrom == 0 && Error > GrossError ? Looks : AstrayFrom;
        }
    }

    private static bool IsWhole(double value) => value == (int)value;

    private void Open(int[] signals)
    {
        IsOpen = true;
        IsProven = false;
        Mover = -1;
        Error = _errorBefore = AstrayFrom = _lastLook = 0;
        CoreBeforePct = readings.BeforeMove[_core];
        for (int k = 0; k < signals.Length; k++)
        {
            double before = readings.BeforeMove[signals[k]];
            _lowest[k] = before == 0 ? NoSay : before;
            _highest[k] = before == 0 ? -NoSay : before;
        }
    }

    /// <returns>The other signal's range so far, in about percent of core speed.</returns>
    private double Follow(int other, int k)
    {
        if (!readings.IsHeard(other))
        {
            _lowest[k] = readings.Verdicts[other] != 0 ? NoSay : _lowest[k];
            _highest[k] = readings.Verdicts[other] != 0 ? -NoSay : _highest[k];
        }
        else if ((readings.Suspicions[other] & (int)SignalFaults.Jump) == 0)
        {
            double now = readings.Values[other];
            if (signal == _core && Looks <= LooksToSettle && (IsCatchingUp(other, now) || IsEndOfSlam(other, now)))
            {
                _lowest[k] = _highest[k] = now;
                Mover = Mover == other && !IsProven ? -1 : Mover;
            }

            _lowest[k] = now < _lowest[k] ? now : _lowest[k];
            _highest[k] = now > _highest[k] ? now : _highest[k];
        }

        return (_highest[k] - _lowest[k]) * (readings.IsGas[other] ? Readings.CalmPct / Readings.CalmK : 1);
    }

    /// <summary>The fan and the gas lag the core, so their coming into line with it says nothing against it.</summary>
    private bool IsCatchingUp(int other, double now)
    {
        double before = readings.BeforeMove[other];
        double least = (readings.IsGas[other] ? Readings.CalmK : Readings.CalmPct) / 2;
        if (!ties.IsTied[other] || before == 0 || Portable.Abs(now - before) <= least)
        {
            return false;
        }

        double expected = ties.FromCore(other, Anchor, readings.IntakeK);
        return Portable.Abs(now - expected) < Portable.Abs(before - expected);
    }

    /// <summary>
    /// After a slam the core is held at once, and the gas goes on rising to wherever this engine has it. Should the
    /// core turn out to have frozen on its way, that rise is its error.
    /// </summary>
    private bool IsEndOfSlam(int other, double now)
    {
        const int LooksOfSlam = 8;
        bool isRising = readings.IsGas[other] && now > readings.BeforeMove[other];
        if (!isRising || Looks > LooksOfSlam || Anchor < HighPowerPct)
        {
            return false;
        }

        double excessK = now - ties.FromCore(other, Anchor, readings.IntakeK);
        Error = Portable.Max(Error, 0.01 * excessK / SignalTies.UsualKPerPct);
        return true;
    }

    private void Weigh()
    {
        int[] signals = readings.PowerSignals;
        int mover = -1;
        int moved = 0;
        bool isBacked = false;
        bool isBackedByStill = false;
        bool isTakeOff = false;
        for (int k = 0; k < signals.Length; k++)
        {
            int other = signals[k];
            if (other == signal || !readings.IsHeard(other) || _highest[k] < _lowest[k] || !Counts(other))
            {
                continue;
            }

            // A witness that has hardly moved backs the still signal.
            bool isGas = readings.IsGas[other];
            double calm = (isGas ? Readings.CalmK : Readings.CalmPct) * (isExact ? 1 : 5);
            bool isCalm = _highest[k] - _lowest[k] < (isGas ? Portable.Max(calm, LeastGasMoveK()) : calm);
            isBacked |= isCalm && readings.Values[other] != readings.Earlier[other];
            isBackedByStill |= isCalm;
            isTakeOff |= isGas && readings.Values[other] - _lowest[k] > TakeOffK;
            moved += isCalm ? 0 : 1;
            if (signal == _core || other == _core || !readings.IsWitness[_core])
            {
                mover = IsTooFar(other, k) && (mover < 0 || !isGas) ? other : mover;
            }
        }

        // One that does not flicker may have frozen with it, and its word is not taken against a take-off.
        isBacked |= isBackedByStill && !(isExact && isTakeOff);
        IsProven |= mover >= 0 && moved > 1;
        Mover = Mover < 0 && (IsProven || !isBacked) ? mover : Mover;
    }

    /// <summary>At high power the gas goes with the core. Much less than its share of that is only its drift.</summary>
    private double LeastGasMoveK()
    {
        const double LeastShare = 0.15;
        int k = _coreAt;
        bool isHigh = signal != _core && _highest[k] >= _lowest[k] && _lowest[k] >= Readings.FlyingPct;
        return isHigh ? LeastShare * SignalTies.UsualKPerPct * (_highest[k] - _lowest[k]) : 0;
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
        if (!hasRun || (signal == _core && Anchor < run.StopPct) || (readings.IsGas[signal] && isGas))
        {
            return false;
        }

        // In a start the gas may stay at its hottest while the core gathers speed.
        bool isStarting =
            other == _core && _lowest[k] < run.IdlePct && now < Readings.FlyingPct && fall < Readings.CalmPct;
        if (isStarting && readings.IsGas[signal] && Anchor >= run.RunningGasK)
        {
            return false;
        }

        double byIntake =
            IntakeChangeK
            * (
                isGas ? GasPerIntake
                : other == _core ? CorePctPerIntake
                : SpoolPctPerIntake
            );
        double limit = byIntake + (isGas ? GasLimit(rise > fall) : SpeedLimit(other, _highest[k]));
        limit += !isGas && IsWhole(Anchor) && IsWhole(_lowest[k]) && IsWhole(_highest[k]) ? RoundingPct : 0;
        double swing = isGas ? SwingK : SwingPct;
        bool isTooFar = (hasStopped && (isGas || Anchor >= run.StopPct)) || rise >= limit || fall >= limit;
        IsProven |= isTooFar && (hasStopped || (rise >= swing && fall >= swing));

        // For one percent of core speed, a fan or the gas changes by about two.
        double error =
            (range - byIntake)
            * (
                isGas ? 0.01 / SignalTies.UsualKPerPct
                : signal == _core ? 0.005
                : 0.02
            );
        Error = error > Error ? error : Error;

        // While only the gas says that the engine has slowed, the speed is the worse reading, and stands.
        return isTooFar && (IsProven || !isGas || rise > fall);
    }

    /// <summary>
    /// In percent. At low power the airflow turns a fan faster or slower while the core holds its idle.
    /// </summary>
    private double SpeedLimit(int other, double highestPct)
    {
        if (signal == _core)
        {
            return !isExact ? 20
                : Anchor >= Readings.FlyingPct ? 4
                : 7;
        }

        if (tables.Checks.IsGoverned[signal] || (!ties.IsTied[signal] && MayBeGoverned()))
        {
            return NoSay;
        }

        // Below high power the gas hardly follows the speed.
        double corePct =
            !ties.IsTied[signal] ? (isExact ? 15 : 25)
            : !readings.IsGas[signal] ? (isExact ? 2.5 : 12)
            : isExact ? 3
            : highestPct >= HighPowerPct ? 14
            : 30;
        return other == _core ? corePct : 2.5 * corePct;
    }

    /// <summary>
    /// In K. After a start or a slam the gas overshoots, and settles for a minute at a constant speed.
    /// </summary>
    private double GasLimit(bool isRise)
    {
        if (tables.Checks.IsGoverned[signal] || (!isExact && MayBeGoverned()) || !Counts(signal))
        {
            return NoSay;
        }

        double corePct = signal == _core ? Anchor : 0;
        if (!isExact)
        {
            return isRise || corePct >= HighPowerPct ? 250 : 420;
        }

        return corePct >= HighPowerPct ? (isRise ? 60 : 100)
            : corePct >= Readings.FlyingPct ? (isRise ? 100 : 160)
            : (isRise ? 140 : 350);
    }

    private bool MayBeGoverned() => Anchor > 95 && Anchor < 105;
}
