using System;
using Olmos.Core.Damage;
using Olmos.Core.Numerics;
using Olmos.Core.Plausibility;
using Olmos.Core.Tables;

namespace Olmos.Core.Bounds;

/// <summary>
/// What each account books beyond what was counted: for the doubts about the signals that it depends on, and for the
/// time that was not seen. A run without either costs nothing here.
/// </summary>
internal sealed class Margins(EngineTables tables, Doubts doubts, UnseenTime unseen, FullPower full, DamageSums damage)
{
    private const double HoursPerStep = EngineTables.StepSeconds / 3600;

    /// <summary>
    /// Thermal terms of opposite sign cancel in the steady state, but on the way there some nodes lead. This much of
    /// what cancels may show. An error at the intake is there from the cold start, and so has almost no transient.
    /// </summary>
    private const double TransientShare = 0.35;

    private const double IntakeTransientShare = 0.1;

    /// <summary>A cycle's low end is at a lower speed, where the same error is a smaller stress.</summary>
    private const double DirectShareAtLowEnd = 0.5;

    /// <summary>Two minutes: the time at full power that goes with one unseen cycle.</summary>
    private const int StepsOfHiddenCycle = 240;

    /// <summary>A disc takes three minutes to heat through, and until then a cycle does at most this share.</summary>
    private const int StepsToHold = 360;

    private const double UnheldShare = 0.7;

    /// <summary>
    /// An unseen low, such as that of a cold start, adds this share to a hard flight's largest cycles.
    /// </summary>
    private const double DeepeningShare = 0.5;

    private const double MostDeepenedCycles = 6;

    // Per area: how far a cycle's maximum may lie higher, its minimum lower, and its temperature higher.
    private readonly double[] _upMpa = new double[tables.Areas.Length];
    private readonly double[] _downMpa = new double[tables.Areas.Length];
    private readonly double[] _warmerK = new double[tables.Areas.Length];

    // Per area, a bit for each doubted signal that it depends on.
    private readonly int[] _dependence = new int[tables.Areas.Length];

    // Per account, the margin on what was counted before a fault was found.
    private readonly double[] _past = new double[tables.FirstCounter];
    private readonly UnseenTime _ofArea = new(tables);
    private int _preparedFor = -1;

    /// <summary>Some account has a margin for a signal's error.</summary>
    public bool HasDoubtMargin;

    public void Begin()
    {
        Array.Clear(_past, 0, _past.Length);
        HasDoubtMargin = false;
        Forget();
    }

    /// <summary>
    /// Makes the next margin start from the run's peaks as they are now, whatever was previewed before.
    /// </summary>
    public void Forget() => _preparedFor = -1;

    /// <summary>A fault has just been found: raises what the run has counted so far to its bound.</summary>
    public void RaisePast()
    {
        Prepare(doubts.PastBelow, doubts.PastAbove);
        for (int i = 0; i < _past.Length; i++)
        {
            _past[i] += ForDoubts(i);
            HasDoubtMargin |= _past[i] > 0;
        }

        doubts.ClearPast();
        Forget();
    }

    /// <summary>An account's margin, were the run to end now. Its cycles must still be open.</summary>
    public double Of(int account)
    {
        if (doubts.Changes == 0 && !unseen.IsAny)
        {
            return Limited(account, _past[account]);
        }

        if (_preparedFor != doubts.Changes)
        {
            Prepare(doubts.Below, doubts.Above);
            _preparedFor = doubts.Changes;
        }

        double margin = Limited(account, _past[account] + ForDoubts(account)) + ForUnseenTime(account);
        return Portable.IsFinite(margin) ? margin : 0;
    }

    /// <summary>
    /// Signals that contradict each other can put a fast disc in cold gas, and book a lifetime in cycles that never
    /// were. Says by how much an area's worst cycles, once all are closed, are beyond belief in such a run.
    /// </summary>
    public double NonsenseIn(int area)
    {
        const double Believed = 6;
        AreaDamage law = damage.AreaOf(area);
        if (law.GrossCount == 0)
        {
            return 0;
        }

        // Full power includes any overspeed that a sound sensor showed, and its damage stands.
        full.Solve();
        double unit = Portable.Max(1, law.Of(tables.Areas[area].ReferenceMinMpa, full.Mpa[area], full.Kelvin[area]));
        double units = law.GrossCount * unit;
        return law.GrossCycles > AreaDamage.GrossDamage * units ? law.GrossCycles - Believed * units : 0;
    }

    /// <summary>
    /// The worst ends of every doubt never come together, and damage is so steep that their sum can be a hundred
    /// flights. A doubt may add one and a half times what was counted, and a few of the worst cycles that could have
    /// been missed.
    /// </summary>
    private double Limited(int account, double margin)
    {
        const double MostFactor = 1.5;
        const double MostCycles = 3;
        const double MostShareOfCreepLife = 0.005;
        double beyond =
            account < tables.Areas.Length ? MostCycles : MostShareOfCreepLife * tables.Accounts[account].ReleasedLife;
        return margin <= beyond ? margin : Portable.Min(margin, MostFactor * damage.Of(account) + beyond);
    }

    private int AreaOf(int account) =>
        account < tables.Areas.Length ? account : tables.Creep[account - tables.Areas.Length].Area;

    private void Prepare(double[] below, double[] above)
    {
        if (_upMpa.Length == 0)
        {
            return;
        }

        full.Solve();
        for (int area = 0; area < _upMpa.Length; area++)
        {
            _upMpa[area] = _downMpa[area] = _warmerK[area] = _dependence[area] = 0;
        }

        for (int signal = 0; signal < below.Length; signal++)
        {
            if (below[signal] + above[signal] + doubts.UnseenSteps[signal] == 0 && !doubts.MayHideCycle[signal])
            {
                continue;
            }

            full.Disturb(signal);
            for (int area = 0; area < _upMpa.Length; area++)
            {
                if (full.Respond(area))
                {
                    _dependence[area] |= 1 << signal;
                    Widen(area, signal, below[signal] / FullPower.TrialError, above[signal] / FullPower.TrialError);
                }
            }
        }
    }

    /// <summary>Adds the effect of an error that may be so many trial errors, either way.</summary>
    private void Widen(int area, int signal, double below, double above)
    {
        double share = signal == tables.Run.Intake ? IntakeTransientShare : TransientShare;
        double transient = share * Portable.Min(full.RisingMpa, full.FallingMpa);
        double steady = full.RisingMpa - full.FallingMpa;
        double thermalUp = Portable.Max(0, steady) + transient;
        double thermalDown = Portable.Max(0, -steady) + transient;
        double directUp = Portable.Max(0, full.DirectMpa);
        double directDown = Portable.Max(0, -full.DirectMpa);
        _upMpa[area] += Portable.Max(above * (thermalUp + directUp), below * (thermalDown + directDown));
        _downMpa[area] += Portable.Max(
            above * (thermalDown + DirectShareAtLowEnd * directDown),
            below * (thermalUp + DirectShareAtLowEnd * directUp)
        );
        _warmerK[area] += Portable.Max(above * full.WarmingK, -below * full.WarmingK);
    }

    private double ForDoubts(int account)
    {
        int area = AreaOf(account);
        if (_upMpa[area] + _downMpa[area] + _warmerK[area] == 0)
        {
            return 0;
        }

        double margin;
        if (account == area)
        {
            margin = damage.WideningOf(area, _upMpa[area], _downMpa[area], _warmerK[area]);
        }
        else
        {
            CreepDamage creep = damage.CreepOf(account);
            margin = creep.WideningAt(full.Mpa[area], full.Kelvin[area], _upMpa[area], _warmerK[area]);
        }

        HasDoubtMargin |= margin > 0;
        return margin;
    }

    private double ForUnseenTime(int account)
    {
        int area = AreaOf(account);
        UnseenTime time = TimeUnseenBy(area);
        if (!time.IsAny)
        {
            return 0;
        }

        if (account != area)
        {
            return damage.CreepOf(account).HoursUnseen(full.Mpa[area], full.Kelvin[area], time.Steps);
        }

        // The reference cycle is the worst of a take-off. Full power may be worse, and most of all once it has been
        // held.
        AreaTable table = tables.Areas[area];
        AreaDamage law = damage.AreaOf(area);
        double held = law.Bounded(table.ReferenceMinMpa, full.Mpa[area], full.Kelvin[area], 1);
        double cycle = Portable.Max(1, UnheldShare * held);
        double forHolding = time.Steps >= StepsToHold ? Portable.Max(0, held - cycle) : 0;

        double maxMpa = Portable.Max(table.ReferenceMaxMpa, full.Mpa[area]);
        double idleMpa = Portable.Max(table.ReferenceMinMpa, full.Mpa[area] - full.IdleReliefMpa(area));
        double slam = Portable.Min(cycle, law.Bounded(idleMpa, maxMpa, full.Kelvin[area], 1));
        double betaPerHour = law.IsPropagating ? table.PropagationBetaPerHour : table.InitiationBetaPerHour;
        double byTime = time.BetaSteps * HoursPerStep * betaPerHour;
        double forCycles = (time.Cycles + time.Flights) * cycle;
        double forDeepening = forCycles > 0 ? DeepeningShare * Portable.Min(damage.Of(area), MostDeepenedCycles) : 0;
        return Portable.Max(forCycles, forDeepening) + forHolding + time.Slams * slam + byTime;
    }

    /// <summary>The run's gaps, and the time for which a signal that the area depends on was lost.</summary>
    private UnseenTime TimeUnseenBy(int area)
    {
        UnseenTime time = _ofArea;
        time.CopyFrom(unseen);
        int lostSteps = unseen.OpenSteps + doubts.HungSteps;
        bool mayHideCycle = false;
        for (int signal = 0; signal < doubts.UnseenSteps.Length; signal++)
        {
            if ((_dependence[area] & (1 << signal)) != 0)
            {
                lostSteps += doubts.UnseenSteps[signal];
                mayHideCycle |= doubts.MayHideCycle[signal];
            }
        }

        if (lostSteps > 0)
        {
            time.AddGap(lostSteps);
        }

        if (mayHideCycle && time.Cycles + time.Flights < 1)
        {
            time.Flights++;
            time.Steps += StepsOfHiddenCycle;
            HasDoubtMargin = true;
        }

        return time;
    }
}
