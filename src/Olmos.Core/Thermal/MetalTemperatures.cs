using System;
using Olmos.Core.Tables;

namespace Olmos.Core.Thermal;

/// <summary>
/// The leading and metal temperatures of every node, stepped by Köhl's equations 1 and 2, with a term added for each
/// other gas.
/// </summary>
internal sealed class MetalTemperatures
{
    /// <summary>K. The array is exchanged at every step, so do not keep it.</summary>
    public double[] MetalK;

    public readonly double[] LeadK;

    public readonly SourceFactors B;

    private readonly ThermalTable _table;
    private double[] _nextK;

    // Conduction seldom depends on speed, so only the d that do are computed anew.
    private readonly double[] _d;
    private readonly int[] _varyingLinks;

    public MetalTemperatures(EngineTables tables)
    {
        _table = tables.Thermal;
        int count = _table.Count;
        MetalK = new double[count];
        LeadK = new double[count];
        _nextK = new double[count];
        B = new SourceFactors(_table);
        _d = new double[_table.D.E.Length];
        Array.Copy(_table.D.E, _d, _d.Length);
        _varyingLinks = _table.D.Varying();
    }

    /// <summary>Moves on by one step, and returns the new <see cref="MetalK"/>.</summary>
    public double[] Step(double[] values, double[] powers)
    {
        B.Follow(values);
        ThermalTable table = _table;
        double[] d = _d;
        foreach (int link in _varyingLinks)
        {
            d[link] = table.D.E[link] + table.D.F[link] * powers[table.D.Power[link]];
        }

        double[] metal = MetalK,
            next = _nextK,
            leads = LeadK,
            b0 = B.Intercept,
            b1 = B.Slope;
        double[] aE = table.A.E,
            aF = table.A.F,
            cE = table.C.E,
            cF = table.C.F;
        int[] aPower = table.A.Power,
            cPower = table.C.Power,
            speed = table.Speed,
            gas = table.Gas;
        ushort[] neighbour = table.Neighbours.Column,
            neighboursEnd = table.Neighbours.End;
        int count = metal.Length;
        int k = 0;
        for (int i = 0; i < count; i++)
        {
            double lead = leads[i];
            lead += (aE[i] + aF[i] * powers[aPower[i]]) * ((b0[i] + b1[i] * values[speed[i]]) * values[gas[i]] - lead);
            leads[i] = lead;

            double own = metal[i];
            double sum = own + (cE[i] + cF[i] * powers[cPower[i]]) * (lead - own);
            for (int end = neighboursEnd[i]; k < end; k++)
            {
                sum += d[k] * (metal[neighbour[k]] - own);
            }

            next[i] = sum;
        }

        OtherGasTable? others = table.OtherGases;
        if (others != null)
        {
            int[] node = others.Node;
            gas = others.Gas;
            cE = others.C.E;
            cF = others.C.F;
            cPower = others.C.Power;
            for (k = node.Length - 1; k >= 0; k--)
            {
                int i = node[k];
                next[i] += (cE[k] + cF[k] * powers[cPower[k]]) * (values[gas[k]] - metal[i]);
            }
        }

        MetalK = next;
        _nextK = metal;
        return next;
    }

    public void Fill(double temperatureK)
    {
        for (int i = 0; i < MetalK.Length; i++)
        {
            MetalK[i] = temperatureK;
            LeadK[i] = temperatureK;
        }
    }

    /// <summary>Writes the metal and then the leading temperatures to the start of <paramref name="state"/>.</summary>
    public void Save(double[] state)
    {
        Array.Copy(MetalK, 0, state, 0, MetalK.Length);
        Array.Copy(LeadK, 0, state, MetalK.Length, LeadK.Length);
    }

    public void Load(double[] state)
    {
        Array.Copy(state, 0, MetalK, 0, MetalK.Length);
        Array.Copy(state, MetalK.Length, LeadK, 0, LeadK.Length);
    }
}
