using Olmos.Core.Numerics;
using Olmos.Core.Tables;

namespace Olmos.Core.Plausibility;

/// <summary>
/// Holds the signals against the engine's operating line, over the last seconds and over the whole run. When a pair
/// disagrees, a signal is suspected if the rest agree without it, and the intake if another temperature there would
/// reconcile them all.
/// </summary>
internal sealed class LineCheck
{
    /// <summary>The intake is not suspected of more, as a share of its temperature.</summary>
    private const double LargestIntakeError = 0.3;

    /// <summary>
    /// The line is curved, so a large error fits a straight explanation only to this share of its size.
    /// </summary>
    private const double CurvatureShare = 0.12;

    private const double BeyondFullPower = 1.03;

    /// <summary>An error that is estimated from a few looks may be this much larger.</summary>
    private const double Allowance = 1.2;

    /// <summary>This much of an error stays in the metal temperatures after the signal has been replaced. All of the
    /// core speed's does, since it sets the air in which the hubs have soaked.</summary>
    private const double LingeringShare = 0.35;

    /// <summary>A minute at high power that passed shows that the fault is new.</summary>
    private const int LooksToTrustThePast = 30;

    public readonly LineResiduals Residuals;

    private readonly OperatingLine _line;
    private readonly Readings _readings;
    private readonly Doubts _doubts;
    private readonly int _intake;
    private readonly double[] _fullPower;
    private readonly bool[] _isSuspect;

    // Per member: the rise of its implied speed with the logarithm of the intake temperature.
    private readonly double[] _pctPerIntake;
    private int _looksPassed;

    // The one member that has been replaced while it may be right. Two could lift each other without end.
    private int _gaveWay = -1;

    // What is being explained: a residual and a tolerance for each pair.
    private double[] _residual;
    private double[] _tolerance;

    public LineCheck(EngineTables tables, Readings readings, Doubts doubts)
    {
        _line = tables.Checks.Line!;
        _readings = readings;
        _doubts = doubts;
        _intake = tables.Run.Intake;
        _fullPower = tables.Checks.FullPower;
        Residuals = new LineResiduals(_line, readings, tables.Run.IdlePct);
        _isSuspect = new bool[_line.Signals.Length];
        _pctPerIntake = new double[_line.Signals.Length];
        _residual = Residuals.OverRun;
        _tolerance = _line.RunPct;
    }

    public void Look()
    {
        if (!Residuals.Look())
        {
            return;
        }

        LineResiduals all = Residuals;
        bool failsOverRun = Fails(all.OverRun, _line.RunPct, all.Looks);
        if (failsOverRun && _looksPassed < LooksToTrustThePast)
        {
            Blame(all.OverRun, _line.RunPct, mayCondemn: true);
        }
        else if (Fails(all.Recent, _line.RecentPct, all.Looks))
        {
            // A mean that has just passed its tolerance understates a new fault.
            Blame(all.Latest, _line.RecentPct, mayCondemn: true);
        }
        else if (failsOverRun)
        {
            Blame(
                Fails(all.Recent, _line.RunPct, all.Looks) ? all.Recent : all.OverRun,
                _line.RunPct,
                mayCondemn: true
            );
        }
        else
        {
            _looksPassed++;
        }
    }

    /// <summary>A run that never came to high power is judged now, by what it showed at low power.</summary>
    public void EndRun()
    {
        LineResiduals all = Residuals;
        if (_looksPassed < LineResiduals.LeastLooks)
        {
            for (int m = 0; m < _isSuspect.Length; m++)
            {
                // The gas has no part in this: at low power it hardly follows the speed.
                int signal = _line.Signals[m];
                all.IsHeard[m] = !_readings.IsGas[signal] && _readings.Verdicts[signal] == 0;
                all.ImpliedPct[m] = _line.HighPowerPct;
            }

            if (Fails(all.AtLowPower, _line.LowPowerPct, all.LowPowerLooks))
            {
                Blame(all.AtLowPower, _line.LowPowerPct, mayCondemn: false);
            }
        }

        Restart();
    }

    public void Restart()
    {
        Residuals.Restart();
        _looksPassed = 0;
        _gaveWay = -1;
    }

    private bool Fails(double[] residual, double[] tolerance, int[] looks)
    {
        for (int pair = 0; pair < residual.Length; pair++)
        {
            bool isBeyond = residual[pair] > tolerance[pair] || -residual[pair] > tolerance[pair];
            if (isBeyond && looks[pair] >= LineResiduals.LeastLooks && Residuals.IsPairHeard(pair))
            {
                return true;
            }
        }

        return false;
    }

    private void Blame(double[] residual, double[] tolerance, bool mayCondemn)
    {
        _residual = residual;
        _tolerance = tolerance;
        double intakeError = IntakeError();
        if (intakeError != 0 && !_readings.IsWitness[_intake])
        {
            // The intake temperature is held or assumed, and known to be uncertain.
            Doubt(_intake, intakeError);
            return;
        }

        int suspects = FindSuspects(intakeError != 0);
        SignalFaults faults = SignalFaults.CrossCheck | (suspects > 1 ? SignalFaults.Ambiguous : SignalFaults.None);
        int replaced = mayCondemn && (suspects == 1 || _gaveWay < 0) ? ToReplace(suspects) : -1;
        if (suspects == 1 && replaced >= 0)
        {
            _readings.AcquitTheDoubted();
        }

        _gaveWay =
            suspects == 1 ? -1
            : replaced >= 0 ? replaced
            : _gaveWay;
        if (intakeError != 0)
        {
            _doubts.Note(_intake, faults);
            Doubt(_intake, intakeError);
        }

        for (int m = 0; m < _isSuspect.Length; m++)
        {
            if (_isSuspect[m] && (m != _gaveWay || m == replaced))
            {
                _doubts.Note(_line.Signals[m], faults);
                Correct(m, m == replaced ? faults : SignalFaults.None);
            }
        }
    }

    /// <summary>Counts the intake too. Where no one signal explains the disagreement, all are suspects.</summary>
    private int FindSuspects(bool isIntakeSuspect)
    {
        int count = isIntakeSuspect ? 1 : 0;
        for (int m = 0; m < _isSuspect.Length; m++)
        {
            _isSuspect[m] = Residuals.IsHeard[m] && DoTheRestAgree(m);
            count += _isSuspect[m] ? 1 : 0;
        }

        for (int m = 0; m < _isSuspect.Length; m++)
        {
            if (_isSuspect[m] && IsBeyondFullPower(m) && ShortfallPct(m) < 0)
            {
                System.Array.Clear(_isSuspect, 0, _isSuspect.Length);
                _isSuspect[m] = true;
                return 1;
            }
        }

        bool isUnexplained = count == 0;
        for (int m = 0; isUnexplained && m < _isSuspect.Length; m++)
        {
            _isSuspect[m] = Residuals.IsHeard[m];
            count += _isSuspect[m] ? 1 : 0;
        }

        return count;
    }

    /// <summary>
    /// No other fault explains a reading that the engine never reaches, and that the others do not share.
    /// </summary>
    private bool IsBeyondFullPower(int member)
    {
        int signal = _line.Signals[member];
        return _fullPower[signal] > 0 && _readings.Values[signal] > BeyondFullPower * _fullPower[signal];
    }

    private bool DoTheRestAgree(int member)
    {
        LineResiduals all = Residuals;
        for (int pair = 0; pair < _residual.Length; pair++)
        {
            bool isOfTheRest = all.First[pair] != member && all.Second[pair] != member && all.IsPairHeard(pair);
            if (isOfTheRest && Portable.Abs(_residual[pair]) > _tolerance[pair])
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>
    /// The only suspect, or else the one that shows the least power, so that the worse reading is flown.
    /// </summary>
    private int ToReplace(int suspects)
    {
        int chosen = -1;
        double shortfallPct = suspects == 1 ? double.MinValue : 0;
        for (int m = 0; m < _isSuspect.Length; m++)
        {
            if (_isSuspect[m] && ShortfallPct(m) > shortfallPct)
            {
                chosen = m;
                shortfallPct = ShortfallPct(m);
            }
        }

        return chosen;
    }

    /// <summary>What the others imply, less what this member does. The sharper a pair, the more it weighs.</summary>
    private double ShortfallPct(int member)
    {
        LineResiduals all = Residuals;
        double sum = 0;
        double weights = 0;
        for (int pair = 0; pair < _residual.Length; pair++)
        {
            if (all.IsPairHeard(pair) && (all.First[pair] == member || all.Second[pair] == member))
            {
                double weight = 1 / (_tolerance[pair] * _tolerance[pair]);
                sum += weight * (all.First[pair] == member ? _residual[pair] : -_residual[pair]);
                weights += weight;
            }
        }

        return weights > 0 ? sum / weights : 0;
    }

    /// <summary>Replaces a suspect if there is a verdict on it, and otherwise only doubts it.</summary>
    private void Correct(int member, SignalFaults verdict)
    {
        int signal = _line.Signals[member];
        double error = Residuals.ShareFor(member, ShortfallPct(member));
        if (verdict == SignalFaults.None)
        {
            Doubt(signal, error);
            return;
        }

        // What passed before cannot have been further off than the tolerance.
        double size = Portable.Abs(error);
        if (_looksPassed >= LooksToTrustThePast)
        {
            size = Portable.Min(size, Residuals.ShareFor(member, _line.RecentPct[member == 0 ? 0 : member - 1]));
        }

        _readings.Condemn(signal, verdict);
        Doubt(signal, (member == 0 ? 1 : LingeringShare) * (error < 0 ? -size : size));
        _doubts.DoubtPast(signal, error < 0 ? Allowance * size : 0, error > 0 ? Allowance * size : 0);
    }

    private void Doubt(int signal, double error) =>
        _doubts.Widen(signal, error < 0 ? -Allowance * error : 0, error > 0 ? Allowance * error : 0);

    /// <summary>
    /// The share by which a warmer intake would reconcile every pair, by least squares; zero if none does.
    /// </summary>
    private double IntakeError()
    {
        LineResiduals all = Residuals;
        for (int m = 0; m < _pctPerIntake.Length; m++)
        {
            if (all.IsHeard[m] && IsBeyondFullPower(m))
            {
                return 0;
            }
        }

        // The line is curved, so the first estimate only says over which stretch of it to make the second.
        double error = FitIntake(FitIntake(0.03));
        double largest = 0;
        double misfit = 0;
        for (int pair = 0; pair < _residual.Length; pair++)
        {
            if (all.IsPairHeard(pair))
            {
                largest = Portable.Max(largest, Portable.Abs(_residual[pair]));
                misfit = Portable.Max(
                    misfit,
                    Portable.Abs(_residual[pair] + error * IntakeEffect(pair)) - _tolerance[pair]
                );
            }
        }

        return misfit <= CurvatureShare * largest && Portable.Abs(error) <= LargestIntakeError ? error : 0;
    }

    private double FitIntake(double trial)
    {
        trial = Portable.Abs(trial) < 0.01 || Portable.Abs(trial) > 2 * LargestIntakeError ? 0.03 : trial;
        double root = SignalTies.RootTheta((1 + trial) * SignalTies.StandardDayK);
        for (int m = 0; m < _pctPerIntake.Length; m++)
        {
            double factor = _readings.IsGas[_line.Signals[m]] ? 1 / (1 + trial) : 1 / root;
            _pctPerIntake[m] = Residuals.IsHeard[m] ? Residuals.ShiftPct(m, factor) / trial : 0;
        }

        double product = 0;
        double square = 0;
        for (int pair = 0; pair < _residual.Length; pair++)
        {
            double effect = IntakeEffect(pair) / _tolerance[pair];
            product += effect * _residual[pair] / _tolerance[pair];
            square += effect * effect;
        }

        return square > 0 ? -product / square : 0;
    }

    private double IntakeEffect(int pair) =>
        Residuals.IsPairHeard(pair) ? _pctPerIntake[Residuals.Second[pair]] - _pctPerIntake[Residuals.First[pair]] : 0;
}
