using System;
using Olmos.Core.Tables;

namespace Olmos.Core.Thermal;

/// <summary>The leading and metal temperatures of every node, stepped by Köhl's equations 1 and 2.</summary>
internal sealed class MetalTemperatures
{
    /// <summary>K. The array is exchanged at every step, so do not keep it.</summary>
    public double[] MetalK;

    public readonly double[] LeadK;

    private readonly ThermalTable _table;
    private readonly int[] _spools;
    private double[] _nextK;

    // While a spool stays within [low, high), each of its nodes has b = intercept + slope × speed.
    private readonly double[] _bandLow;
    private readonly double[] _bandHigh;
    private readonly double[] _bIntercept;
    private readonly double[] _bSlope;
    private readonly int[] _piece;

    // Conduction seldom depends on speed, so only the d that do are computed anew.
    private readonly double[] _d;
    private readonly int[] _varyingLinks;

    public MetalTemperatures(EngineTables tables)
    {
        _table = tables.Thermal;
        _spools = tables.Gas.Spools;
        int count = _table.Count;
        MetalK = new double[count];
        LeadK = new double[count];
        _nextK = new double[count];
        _bIntercept = new double[count];
        _bSlope = new double[count];
        _bandLow = new double[_spools.Length];
        _bandHigh = new double[_spools.Length];
        _piece = new int[count];
        _d = new double[_table.D.E.Length];
        Array.Copy(_table.D.E, _d, _d.Length);
        _varyingLinks = _table.D.Varying();
    }

    public void Step(double[] values, double[] powers)
    {
        for (int s = 0; s < _spools.Length; s++)
        {
            double speedPct = values[_spools[s]];
            if (speedPct < _bandLow[s] || speedPct >= _bandHigh[s])
            {
                EnterBand(s, speedPct);
            }
        }

        ThermalTable table = _table;
        double[] d = _d, dE = table.D.E, dF = table.D.F;
        int[] dPower = table.D.Power;
        foreach (int link in _varyingLinks)
        {
            d[link] = dE[link] + dF[link] * powers[dPower[link]];
        }

        double[] metal = MetalK, next = _nextK, leads = LeadK, b0 = _bIntercept, b1 = _bSlope;
        double[] aE = table.A.E, aF = table.A.F, cE = table.C.E, cF = table.C.F;
        int[] aPower = table.A.Power, cPower = table.C.Power, speed = table.Speed, gas = table.Gas;
        ushort[] neighbour = table.Neighbours.Column, neighboursEnd = table.Neighbours.End;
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

        MetalK = next;
        _nextK = metal;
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

    private void EnterBand(int spool, double speedPct)
    {
        double low = double.MinValue;
        double high = double.MaxValue;
        int signal = _spools[spool];
        ThermalTable table = _table;
        double[] intercepts = table.PieceIntercept, slopes = table.PieceSlope, b0 = _bIntercept, b1 = _bSlope;
        int[] speed = table.Speed, leader = table.Leader, first = table.FirstPiece, pieces = _piece;
        int count = speed.Length;
        for (int i = 0; i < count; i++)
        {
            if (speed[i] != signal)
            {
                continue;
            }

            if (leader[i] == i)
            {
                pieces[i] = table.PieceAt(i, speedPct);
                double from = table.PieceFrom[first[i] + pieces[i]];
                double next = table.PieceFrom[first[i] + pieces[i] + 1];
                low = from > low ? from : low;
                high = next < high && next != double.MinValue ? next : high;
            }

            int piece = first[i] + pieces[leader[i]];
            b0[i] = intercepts[piece];
            b1[i] = slopes[piece];
        }

        _bandLow[spool] = low;
        _bandHigh[spool] = high;
    }
}
