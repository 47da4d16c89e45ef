using System;
using Olmos.Core.Numerics;

namespace Olmos.Core.Tables;

/// <summary>
/// The b of all nodes that have the same spool and the same speeds in their b. Between two of those speeds each b is
/// one straight piece, intercept + slope × speed in percent. Piece n lies below speed n.
/// </summary>
internal sealed class NodeGroup
{
    public readonly int Speed;
    public readonly double[] SpeedsPct;
    public readonly int[] Nodes;

    // For each piece, an entry for each node.
    public readonly double[] Intercept;
    public readonly double[] Slope;

    private NodeGroup(int speed, int[] nodes, Curve[] curves)
    {
        Speed = speed;
        SpeedsPct = curves[nodes[0]].X;
        Nodes = nodes;
        Intercept = new double[(SpeedsPct.Length + 1) * nodes.Length];
        Slope = new double[Intercept.Length];
        for (int i = 0; i < Intercept.Length; i++)
        {
            Curve curve = curves[nodes[i % nodes.Length]];
            Intercept[i] = curve.PieceIntercept(i / nodes.Length);
            Slope[i] = curve.PieceSlope(i / nodes.Length);
        }
    }

    /// <summary>Groups the nodes, given each one's speed signal and b.</summary>
    public static NodeGroup[] Of(int[] speeds, Curve[] curves)
    {
        var groups = new NodeGroup[speeds.Length];
        var isGrouped = new bool[speeds.Length];
        var members = new int[speeds.Length];
        int groupCount = 0;
        for (int first = 0; first < speeds.Length; first++)
        {
            if (isGrouped[first])
            {
                continue;
            }

            int count = 0;
            for (int i = first; i < speeds.Length; i++)
            {
                if (speeds[i] == speeds[first] && AreEqual(curves[i].X, curves[first].X))
                {
                    isGrouped[i] = true;
                    members[count++] = i;
                }
            }

            var nodes = new int[count];
            Array.Copy(members, nodes, count);
            groups[groupCount++] = new NodeGroup(speeds[first], nodes, curves);
        }

        var exact = new NodeGroup[groupCount];
        Array.Copy(groups, exact, groupCount);
        return exact;
    }

    private static bool AreEqual(double[] x, double[] y)
    {
        bool areEqual = x.Length == y.Length;
        for (int i = 0; areEqual && i < x.Length; i++)
        {
            areEqual = x[i] == y[i];
        }

        return areEqual;
    }
}
