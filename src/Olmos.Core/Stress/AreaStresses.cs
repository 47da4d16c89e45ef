using Olmos.Core.Tables;

namespace Olmos.Core.Stress;

/// <summary>The elastic stress at every critical area, by Köhl's equation 3 with pressure terms added.</summary>
internal sealed class AreaStresses(StressTable table)
{
    public readonly double[] Mpa = new double[table.Speed.Length];

    /// <summary>
    /// The model gave a stress that is no number. The compiler refuses one that can. The owner clears this.
    /// </summary>
    public bool HasDiverged;

    /// <summary>
    /// Returns <see cref="Mpa"/>. A model that diverges gives zeros, because NaN must never reach a comparison.
    /// </summary>
    public double[] Update(double[] values, double[] metalK)
    {
        StressTable t = table;
        double[] stress = Mpa,
            assembly = t.AssemblyMpa,
            centrifugal = t.CentrifugalMpa,
            perK = t.MpaPerK;
        int[] speed = t.Speed;
        ushort[] node = t.Nodes.Column,
            nodesEnd = t.Nodes.End;
        double total = 0;
        int count = stress.Length;
        int k = 0;
        for (int i = 0; i < count; i++)
        {
            double speedPct = values[speed[i]];
            double sum = assembly[i] + centrifugal[i] * speedPct * speedPct;
            for (int end = nodesEnd[i]; k < end; k++)
            {
                sum += perK[k] * metalK[node[k]];
            }

            stress[i] = sum;
            total += sum;
        }

        for (int p = 0; p < t.PressureArea.Length; p++)
        {
            stress[t.PressureArea[p]] += t.MpaPerKpa[p] * values[t.Pressures.Column[p]];
        }

        // NaN fails every <, on nanoCLR too.
        if (total < 1e12 && total > -1e12)
        {
            return stress;
        }

        HasDiverged = true;
        System.Array.Clear(stress, 0, count);
        return stress;
    }
}
