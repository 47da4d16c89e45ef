using System;
using Olmos.Core.Tables;

namespace Olmos.Core.Thermal;

/// <summary>
/// The temperatures at which equations 1 and 2 stand still. The system is banded, since neighbours are listed
/// near each other, and diagonally dominant, so elimination needs no pivoting.
/// </summary>
internal sealed class SteadyState
{
    /// <summary>
    /// Ties every node to its leading temperature, so that one with no heat path at all still has a solution.
    /// </summary>
    private const double LeastHeatTransfer = 1e-13;

    private readonly ThermalTable _table;
    private readonly int _reach;
    private readonly double[] _band;

    public SteadyState(ThermalTable table)
    {
        _table = table;
        int k = 0;
        for (int i = 0; i < table.Count; i++)
        {
            for (; k < table.Neighbours.End[i]; k++)
            {
                int j = table.Neighbours.Column[k];
                int distance = j > i ? j - i : i - j;
                _reach = distance > _reach ? distance : _reach;
            }
        }

        _band = new double[table.Count * (2 * _reach + 1)];
    }

    public void Solve(double[] values, double[] powers, MetalTemperatures into)
    {
        double[] metal = into.MetalK;
        int count = metal.Length;
        into.B.Follow(values);
        Assemble(values, powers, into.B, into.LeadK, metal);
        for (int i = 0; i < count; i++)
        {
            int last = LastInBand(i);
            for (int row = i + 1; row <= last; row++)
            {
                double entry = _band[At(row, i)];
                if (entry != 0)
                {
                    double factor = entry / Pivot(i);
                    metal[row] -= factor * metal[i];
                    for (int column = i + 1; column <= last; column++)
                    {
                        _band[At(row, column)] -= factor * _band[At(i, column)];
                    }
                }
            }
        }

        for (int i = count - 1; i >= 0; i--)
        {
            for (int column = LastInBand(i); column > i; column--)
            {
                metal[i] -= _band[At(i, column)] * metal[column];
            }

            metal[i] /= Pivot(i);
        }
    }

    private void Assemble(double[] values, double[] powers, SourceFactors b, double[] lead, double[] rightSide)
    {
        ThermalTable table = _table;
        Array.Clear(_band, 0, _band.Length);
        int k = 0;
        for (int i = 0; i < lead.Length; i++)
        {
            lead[i] = (b.Intercept[i] + b.Slope[i] * values[table.Speed[i]]) * values[table.Gas[i]];
            double c = table.C.At(i, powers) + LeastHeatTransfer;
            rightSide[i] = c * lead[i];
            _band[At(i, i)] = c;
            for (; k < table.Neighbours.End[i]; k++)
            {
                double d = table.D.At(k, powers);
                _band[At(i, i)] += d;
                _band[At(i, table.Neighbours.Column[k])] -= d;
            }
        }

        OtherGasTable? others = table.OtherGases;
        for (k = 0; others != null && k < others.Node.Length; k++)
        {
            int i = others.Node[k];
            double c = others.C.At(k, powers);
            rightSide[i] += c * values[others.Gas[k]];
            _band[At(i, i)] += c;
        }
    }

    private int At(int row, int column) => 2 * _reach * row + column + _reach;

    private int LastInBand(int row) => row + _reach < _table.Count ? row + _reach : _table.Count - 1;

    private double Pivot(int row) => _band[At(row, row)] == 0 ? LeastHeatTransfer : _band[At(row, row)];
}
