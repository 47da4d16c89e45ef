using Olmos.Core.Tables;

namespace Olmos.Core.Stress;

/// <summary>The elastic stress at every critical area, by Köhl's equation 3 with pressure terms added.</summary>
internal sealed class AreaStresses(StressTable table)
{
    public readonly double[] Mpa = new double[table.Speed.Length];

    public void Update(double[] values, double[] metalK)
    {
        StressTable t = table;
        double[] stress = Mpa, assembly = t.AssemblyMpa, centrifugal = t.CentrifugalMpa, perK = t.MpaPerK, perKpa = t.MpaPerKpa;
        int[] speed = t.Speed;
        ushort[] node = t.Nodes.Column, nodesEnd = t.Nodes.End, pressure = t.Pressures.Column, pressuresEnd = t.Pressures.End;
        int k = 0;
        int p = 0;
        for (int i = 0; i < stress.Length; i++)
        {
            double speedPct = values[speed[i]];
            double sum = assembly[i] + centrifugal[i] * speedPct * speedPct;
            for (int end = nodesEnd[i]; k < end; k++)
            {
                sum += perK[k] * metalK[node[k]];
            }

            for (; p < pressuresEnd[i]; p++)
            {
                sum += perKpa[p] * values[pressure[p]];
            }

            stress[i] = sum;
        }
    }
}
