using Olmos.Core.Numerics;
using Olmos.Core.Tables;

namespace Olmos.Core.Plausibility;

/// <summary>
/// Finds two signals that arrive on each other's channels, and exchanges them back: the intake with a gas temperature,
/// or the core speed with another.
/// </summary>
internal sealed class SwapCheck(EngineTables tables, Readings readings, SignalTies ties, Doubts doubts, DelayLine line)
{
    /// <summary>Swapped speeds fit the tables this many times better the other way round.</summary>
    public const double FarBetter = 2.5;

    private const int LooksToBelieve = 3;

    /// <summary>An intake is this warm only in supersonic flight, and then far colder than the gas.</summary>
    private const double HotIntakeK = 360;

    private const double HotterThanGasK = 60;

    /// <summary>
    /// No engine of the kind that the tables describe is this far from them, in percent of core speed.
    /// </summary>
    private const double GrossMissPct = 12;

    /// <summary>A spool that turns faster than this is driven: no wind does that.</summary>
    private const double DrivenPct = 45;

    /// <summary>Some channels are exchanged, so samples must pass through <see cref="Exchange"/>.</summary>
    public bool IsExchanging;

    /// <summary>Every pair has been seen to be right, or has been put right.</summary>
    public bool IsSettled;

    private readonly RunTable _run = tables.Run;
    private readonly Crossings _crossings = new(tables, readings, ties, doubts, line);
    private readonly double[] _exchanged = new double[tables.SignalCount];

    // For each gas temperature and each speed but the core's. Once a pair has been seen to be right, the count is -1.
    private readonly bool[] _isSwapped = new bool[tables.SignalCount];
    private readonly int[] _looks = new int[tables.SignalCount];
    private double _fastestPct;
    private int _swappedAt = -1;

    public double[] Exchange(double[] samples)
    {
        System.Array.Copy(samples, _exchanged, samples.Length);
        foreach (int signal in readings.PowerSignals)
        {
            if (_isSwapped[signal])
            {
                double own = _exchanged[signal];
                _exchanged[signal] = _exchanged[PartnerOf(signal)];
                _exchanged[PartnerOf(signal)] = own;
            }
        }

        return _exchanged;
    }

    /// <param name="samples">The newest, as they came: a gas temperature is out of the intake's range.</param>
    public void Look(double[] samples)
    {
        IsSettled = true;
        foreach (int signal in readings.PowerSignals)
        {
            if (_looks[signal] < 0 || signal == _run.CoreSpeed || line.FixedFaults(signal) != 0)
            {
                continue;
            }

            IsSettled = false;
            int opinion = readings.IsGas[signal] ? OfTemperatures(signal, samples) : OfSpeeds(signal);
            _looks[signal] = opinion > 0 ? _looks[signal] + 1 : opinion;
            if (_looks[signal] == LooksToBelieve)
            {
                Swap(signal);
            }
        }
    }

    /// <summary>Finds a swap that begins or ends while the engine runs. Call it when something has moved.</summary>
    public void LookForCrossing(double[] samples)
    {
        if (_swappedAt == readings.Clock)
        {
            // These samples are from before that.
            return;
        }

        bool isIntakeHot = HotIntakeK < _run.IntakeK(samples);
        foreach (int signal in readings.PowerSignals)
        {
            bool hasCrossed = readings.IsGas[signal]
                ? isIntakeHot && AreTemperaturesCrossed(signal, samples[signal], _run.IntakeK(samples))
                : signal != _run.CoreSpeed && _crossings.HasCrossed(signal, samples);
            if (hasCrossed && line.FixedFaults(signal) + line.FixedFaults(PartnerOf(signal)) == 0)
            {
                Swap(signal);
                return;
            }
        }

        _crossings.Remember(samples);
    }

    public void EndRun()
    {
        IsSettled = false;
        _crossings.EndRun();
        foreach (int signal in readings.PowerSignals)
        {
            _looks[signal] = 0;
            if (_isSwapped[signal])
            {
                doubts.Note(signal, SignalFaults.Swapped);
                doubts.Note(PartnerOf(signal), SignalFaults.Swapped);
            }
        }
    }

    public void Restart()
    {
        System.Array.Clear(_isSwapped, 0, _isSwapped.Length);
        System.Array.Clear(_looks, 0, _looks.Length);
        IsExchanging = IsSettled = false;
        _fastestPct = 0;
        _swappedAt = -1;
        _crossings.Forget();
        _crossings.EndRun();
    }

    private int PartnerOf(int signal) => readings.IsGas[signal] ? _run.Intake : _run.CoreSpeed;

    private void Swap(int signal)
    {
        _isSwapped[signal] = !_isSwapped[signal];
        _looks[signal] = -1;
        _swappedAt = readings.Clock;
        _crossings.Forget();
        IsExchanging = true;
        Discard(signal);
        Discard(PartnerOf(signal));
    }

    /// <summary>What is in the delay line is the other signal's.</summary>
    private void Discard(int signal)
    {
        readings.Condemn(signal, SignalFaults.Swapped);
        readings.Acquit(signal, (SignalFaults)readings.Verdicts[signal]);
        readings.IsGood[signal] = false;
        doubts.HideCycle(signal);
        line.Restart(signal);
    }

    // An opinion is 1 for swapped, -1 for right, and 0 while the readings do not tell.
    private int OfTemperatures(int gas, double[] samples)
    {
        double gasK = readings.Values[gas];
        if (!readings.IsGood[gas] || _run.Intake < 0 || line.FixedFaults(_run.Intake) != 0)
        {
            return 0;
        }

        return AreTemperaturesCrossed(gas, gasK, _run.IntakeK(samples)) ? 1
            : _run.RunningGasK < gasK ? -1
            : 0;
    }

    // NaN fails every <, on nanoCLR too.
    private bool AreTemperaturesCrossed(int gas, double gasK, double intakeK)
    {
        SignalTable intake = tables.Signals[_run.Intake];
        bool fitsExchanged = intakeK < tables.Signals[gas].High && gasK < intake.High && intake.Low < gasK;
        return fitsExchanged && HotIntakeK < intakeK && gasK + HotterThanGasK < intakeK;
    }

    private int OfSpeeds(int spool)
    {
        int core = _run.CoreSpeed;
        if (!readings.IsWitness[spool] || !readings.IsWitness[core])
        {
            return 0;
        }

        // On the way down a fan may outrun the core, and so it does in the wind.
        double corePct = readings.Values[core];
        double spoolPct = readings.Values[spool];
        double fastestPct = Portable.Max(corePct, spoolPct);
        bool isSlowing = fastestPct < _fastestPct - 0.5;
        _fastestPct = fastestPct;
        if (isSlowing || fastestPct < (IsLit() ? _run.StartPct : DrivenPct))
        {
            return 0;
        }

        if (!ties.IsTied[spool])
        {
            // Whatever the spool is, the core leads it in a start. A core speed of zero is a dead one.
            bool isLeftBehind = corePct > 2 && corePct < _run.IdlePct && spoolPct > corePct + GrossMissPct;
            return isLeftBehind && spoolPct >= DrivenPct ? 1
                : corePct > spoolPct + GrossMissPct ? -1
                : 0;
        }

        double straight = ties.MissPct(spool, spoolPct, corePct, readings.IntakeK);
        double crossed = ties.MissPct(spool, corePct, spoolPct, readings.IntakeK);
        return straight > GrossMissPct && straight > FarBetter * crossed ? 1
            : crossed > straight + GrossMissPct / 2 ? -1
            : 0;
    }

    private bool IsLit()
    {
        foreach (int signal in readings.PowerSignals)
        {
            if (readings.IsGas[signal] && readings.IsWitness[signal] && readings.Values[signal] > _run.RunningGasK)
            {
                return true;
            }
        }

        return false;
    }
}
