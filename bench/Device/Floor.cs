using Olmos.Core.Tables;

namespace Olmos.Benchmarks.Device;

/// <summary>
/// The yardstick for a step: only the multiply-adds of equations 1 to 3, over flat arrays with constant coefficients.
/// </summary>
internal sealed class Floor
{
    private readonly double[] _a,
        _b,
        _c,
        _d,
        _values,
        _lead,
        _assembly,
        _centrifugal,
        _perK,
        _stress;
    private readonly int[] _gas,
        _speed;
    private readonly ushort[] _neighbour,
        _neighboursEnd,
        _node,
        _nodesEnd;
    private double[] _metal,
        _next;

    public Floor(EngineTables tables)
    {
        ThermalTable thermal = tables.Thermal;
        _a = thermal.A.E;
        _b = Filled(thermal.Count, 0.9);
        _c = thermal.C.E;
        _d = thermal.D.E;
        _gas = thermal.Gas;
        _neighbour = thermal.Neighbours.Column;
        _neighboursEnd = thermal.Neighbours.End;
        _values = Filled(tables.SignalCount + tables.Gas.Power.Length, 700);
        _lead = Filled(thermal.Count, 300);
        _metal = Filled(thermal.Count, 300);
        _next = Filled(thermal.Count, 300);
        _speed = tables.Stress.Speed;
        _assembly = tables.Stress.AssemblyMpa;
        _centrifugal = tables.Stress.CentrifugalMpa;
        _perK = tables.Stress.MpaPerK;
        _node = tables.Stress.Nodes.Column;
        _nodesEnd = tables.Stress.Nodes.End;
        _stress = new double[tables.AreaCount];
    }

    public void Step()
    {
        double[] a = _a,
            b = _b,
            c = _c,
            d = _d,
            values = _values,
            leads = _lead,
            metal = _metal,
            next = _next;
        int[] gas = _gas;
        ushort[] neighbour = _neighbour,
            neighboursEnd = _neighboursEnd;
        int count = metal.Length;
        int k = 0;
        for (int i = 0; i < count; i++)
        {
            double lead = leads[i];
            lead += a[i] * (b[i] * values[gas[i]] - lead);
            leads[i] = lead;
            double own = metal[i];
            double sum = own + c[i] * (lead - own);
            for (int end = neighboursEnd[i]; k < end; k++)
            {
                sum += d[k] * (metal[neighbour[k]] - own);
            }

            next[i] = sum;
        }

        _metal = next;
        _next = metal;
        double[] stress = _stress,
            assembly = _assembly,
            centrifugal = _centrifugal,
            perK = _perK;
        int[] speed = _speed;
        ushort[] node = _node,
            nodesEnd = _nodesEnd;
        count = stress.Length;
        k = 0;
        for (int i = 0; i < count; i++)
        {
            double n = values[speed[i]];
            double sum = assembly[i] + centrifugal[i] * n * n;
            for (int end = nodesEnd[i]; k < end; k++)
            {
                sum += perK[k] * next[node[k]];
            }

            stress[i] = sum;
        }
    }

    private static double[] Filled(int count, double value)
    {
        var values = new double[count];
        for (int i = 0; i < count; i++)
        {
            values[i] = value;
        }

        return values;
    }
}
