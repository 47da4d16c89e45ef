using System;
using Olmos.Core.Gas;
using Olmos.Core.Tables;

namespace Olmos.Core.Thermal;

/// <summary>
/// The engine at rest: no spool turns, and every gas temperature sensor reads the intake temperature.
/// </summary>
internal sealed class Cooling
{
    /// <summary>The step's values as they would be at rest.</summary>
    public readonly double[] Values;

    private readonly EngineTables _tables;
    private readonly GasModels _gas;
    private readonly MetalTemperatures _temperatures;
    private readonly double[] _state;

    public Cooling(EngineTables tables, GasModels gas, MetalTemperatures temperatures)
    {
        _tables = tables;
        _gas = gas;
        _temperatures = temperatures;
        Values = new double[tables.Signals.Length + tables.Gas.Power.Length];
        _state = new double[2 * tables.Thermal.Count + Values.Length];
    }

    /// <summary>Takes the surroundings from a step's values. Overwrites the gas stage's powers.</summary>
    public void SetSurroundings(double[] values)
    {
        SignalTable[] signals = _tables.Signals;
        double intakeK = _tables.Run.IntakeK(values);
        for (int i = 0; i < signals.Length; i++)
        {
            SignalKind kind = signals[i].Kind;
            Values[i] =
                kind == SignalKind.Speed ? 0
                : kind == SignalKind.GasTemperature ? intakeK
                : values[i];
        }

        _gas.Update(Values);
        Array.Copy(Values, 0, _state, _state.Length - Values.Length, Values.Length);
    }

    /// <summary>
    /// Cools for a number of steps. Beyond the length of a whole run-down, the engine is at rest and nothing changes.
    /// </summary>
    public void Wait(double steps, ICoolingObserver? observer = null)
    {
        // A stride may count on the time that the shorter ones before it have covered, so they go first.
        CoolingStride[] strides = _tables.Cooling.Strides;
        int level = 0;
        for (; level < strides.Length; level++)
        {
            CoolingStride stride = strides[level];
            int taken = 0;
            for (; taken < stride.Repeats && steps >= stride.Steps; taken++, steps -= stride.Steps)
            {
                Take(stride);
                observer?.Cooled();
            }

            if (taken < stride.Repeats)
            {
                break;
            }
        }

        if (level == strides.Length)
        {
            return;
        }

        while (--level >= 0)
        {
            for (; steps >= strides[level].Steps; steps -= strides[level].Steps)
            {
                Take(strides[level]);
                observer?.Cooled();
            }
        }

        for (; steps >= 1; steps--)
        {
            _temperatures.Step(Values, _gas.Powers);
            observer?.Cooled();
        }
    }

    /// <summary>Cools until the soak node is no warmer than the gas temperature sensor reads at rest.</summary>
    public void WaitUntilSoakedTo(double sensorK, ICoolingObserver observer)
    {
        int node = _tables.Cooling.SoakNode;
        foreach (CoolingStride stride in _tables.Cooling.Strides)
        {
            for (int taken = 0; taken < stride.Repeats && _temperatures.MetalK[node] > sensorK; taken++)
            {
                Take(stride);
                observer.Cooled();
            }
        }
    }

    public void Take(CoolingStride stride)
    {
        double[] state = _state;
        _temperatures.Save(state);
        ushort[] column = stride.Rows.Column,
            rowEnd = stride.Rows.End;
        float[] weight = stride.Weight;
        double[] metal = _temperatures.MetalK,
            lead = _temperatures.LeadK;
        int count = metal.Length;
        int k = 0;
        for (int row = 0; row < rowEnd.Length; row++)
        {
            // A row without entries is a temperature that has come to rest.
            int end = rowEnd[row];
            if (k == end)
            {
                continue;
            }

            double sum = 0;
            for (; k < end; k++)
            {
                sum += weight[k] * state[column[k]];
            }

            if (row < count)
            {
                metal[row] = sum;
            }
            else
            {
                lead[row - count] = sum;
            }
        }
    }
}
