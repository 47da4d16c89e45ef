using Olmos.Core.Encoding;
using Olmos.Core.Numerics;

namespace Olmos.Core.Tables;

/// <summary>The coefficients of Köhl's equations 1 and 2, an array entry per temperature node.</summary>
internal sealed class ThermalTable
{
    public readonly int Count;
    public readonly string[] Names;
    public readonly int[] Speed;

    /// <summary>The node's heat source among the step's values: the signals, then the gas models.</summary>
    public readonly int[] Gas;

    public readonly Coefficients A;

    /// <summary>b against speed in percent.</summary>
    public readonly Curve[] B;

    public readonly Coefficients C;
    public readonly SparseRows Neighbours;

    /// <summary>One for each entry of <see cref="Neighbours"/>.</summary>
    public readonly Coefficients D;

    public ThermalTable(ByteReader image, SignalTable[] signals, GasTable gas)
    {
        Count = image.Count(1);
        Names = new string[Count];
        Speed = new int[Count];
        Gas = new int[Count];
        B = new Curve[Count];
        for (int i = 0; i < Count; i++)
        {
            Names[i] = image.Text();
            Speed[i] = SignalTable.ReadIndex(image, signals, SignalKind.Speed);
            Gas[i] = image.Index(signals.Length + gas.Power.Length);
            B[i] = image.Curve(1);
        }

        int powerCount = gas.PowerBase.Length;
        A = new Coefficients(image, Count, powerCount);
        C = new Coefficients(image, Count, powerCount);
        Neighbours = new SparseRows(image, Count, Count);
        D = new Coefficients(image, Neighbours.Column.Length, powerCount);
    }
}
