using System;
using Olmos.Core.Gas;
using Olmos.Core.Numerics;
using Olmos.Core.Plausibility;
using Olmos.Core.Tables;
using Olmos.Core.Thermal;

namespace Olmos.Core.Bounds;

/// <summary>
/// The engine held at full power, and what an error in one signal does to each area there. It borrows the monitor's
/// stages between two steps, and leaves the temperatures as they were.
/// </summary>
internal sealed class FullPower(
    EngineTables tables,
    SignalChecks signals,
    GasModels gas,
    SteadyState steadyState,
    MetalTemperatures metal
)
{
    /// <summary>The error with which <see cref="Disturb"/> tries a signal.</summary>
    public const double TrialError = 0.01;

    /// <summary>An unseen stretch may have been flown in air this much warmer than any that was seen.</summary>
    private const double WarmerK = 5;

    /// <summary>
    /// Where the tables do not give the gas temperature at full power, it may be this much above its model.
    /// </summary>
    private const double WornEngine = 1.015;

    // Per area: the stress, and the temperature of its node.
    public readonly double[] Mpa = new double[tables.Areas.Length];
    public readonly double[] Kelvin = new double[tables.Areas.Length];

    // Of the area last asked for, with the signal last disturbed: the change of the stress that follows the signal at
    // once, the sums of the thermal terms that rise and that fall, and the change of its temperature.
    public double DirectMpa;
    public double RisingMpa;
    public double FallingMpa;
    public double WarmingK;

    private readonly double[] _values = new double[signals.Values.Length];
    private readonly double[] _saved = new double[2 * tables.Thermal.Count];
    private readonly double[] _steadyK = new double[tables.Thermal.Count];
    private readonly double[] _changeK = new double[tables.Thermal.Count];
    private int _disturbed;

    /// <summary>Full power is what the tables say, or the most that the run has seen.</summary>
    public void Solve()
    {
        SignalTies ties = signals.Ties;
        int core = tables.Run.CoreSpeed;
        double corePct = Portable.Max(ties.FullPct(core), signals.Peaks[core]);
        double intakeK = Portable.Max(tables.Run.IntakeK(signals.Values), signals.Peaks[tables.Run.Intake]) + WarmerK;
        for (int i = 0; i < tables.SignalCount; i++)
        {
            double given = tables.Checks.FullPower[i];
            double full = tables.Signals[i].Kind switch
            {
                SignalKind.Speed => ties.FullPct(i),
                SignalKind.GasTemperature => given > 0 ? given : WornEngine * ties.FromCore(i, corePct, intakeK),
                SignalKind.IntakeTemperature => intakeK,
                _ => signals.Values[i],
            };
            _values[i] = Portable.Max(full, signals.Peaks[i]);
        }

        Settle(_steadyK);
        StressTable stress = tables.Stress;
        for (int area = 0, k = 0; area < Mpa.Length; area++)
        {
            Mpa[area] = stress.AssemblyMpa[area] + Mechanical(area, -1);
            for (; k < stress.Nodes.End[area]; k++)
            {
                Mpa[area] += stress.MpaPerK[k] * _steadyK[stress.Nodes.Column[k]];
            }

            Kelvin[area] = _steadyK[tables.Areas[area].Node];
        }
    }

    /// <summary>How much less centrifugal stress an area has at idle.</summary>
    public double IdleReliefMpa(int area)
    {
        int speed = tables.Stress.Speed[area];
        double idlePct =
            speed == tables.Run.CoreSpeed ? tables.Run.IdlePct
            : signals.Ties.IsTied[speed] ? signals.Ties.FromCore(speed, tables.Run.IdlePct, SignalTies.StandardDayK)
            : 0;
        return Portable.Abs(tables.Stress.CentrifugalMpa[area] * (_values[speed] * _values[speed] - idlePct * idlePct));
    }

    /// <summary>Raises one signal by <see cref="TrialError"/>.</summary>
    public void Disturb(int signal)
    {
        _disturbed = signal;
        double value = _values[signal];
        _values[signal] *= 1 + TrialError;
        Settle(_changeK);
        _values[signal] = value;
        for (int node = 0; node < _changeK.Length; node++)
        {
            _changeK[node] -= _steadyK[node];
        }
    }

    /// <summary>Sets the changes of one area, and says whether it depends on the disturbed signal at all.</summary>
    public bool Respond(int area)
    {
        StressTable stress = tables.Stress;
        DirectMpa = Mechanical(area, _disturbed) - Mechanical(area, -1);
        RisingMpa = FallingMpa = 0;
        for (int k = area == 0 ? 0 : stress.Nodes.End[area - 1]; k < stress.Nodes.End[area]; k++)
        {
            double term = stress.MpaPerK[k] * _changeK[stress.Nodes.Column[k]];
            RisingMpa += term > 0 ? term : 0;
            FallingMpa -= term < 0 ? term : 0;
        }

        WarmingK = _changeK[tables.Areas[area].Node];
        return Portable.Abs(DirectMpa) + RisingMpa + FallingMpa + Portable.Abs(WarmingK) > 1e-6;
    }

    private double Mechanical(int area, int raisedSignal)
    {
        StressTable stress = tables.Stress;
        double speedPct = Value(stress.Speed[area], raisedSignal);
        double mpa = stress.CentrifugalMpa[area] * speedPct * speedPct;
        for (int p = area == 0 ? 0 : stress.Pressures.End[area - 1]; p < stress.Pressures.End[area]; p++)
        {
            mpa += stress.MpaPerKpa[p] * Value(stress.Pressures.Column[p], raisedSignal);
        }

        return mpa;
    }

    private double Value(int signal, int raisedSignal) =>
        _values[signal] * (signal == raisedSignal ? 1 + TrialError : 1);

    private void Settle(double[] intoK)
    {
        metal.Save(_saved);
        gas.Update(_values);
        steadyState.Solve(_values, gas.Powers, metal);
        Array.Copy(metal.MetalK, intoK, intoK.Length);
        metal.Load(_saved);
    }
}
