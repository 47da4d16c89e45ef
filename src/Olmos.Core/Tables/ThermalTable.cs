using Olmos.Core.Encoding;
using Olmos.Core.Numerics;

namespace Olmos.Core.Tables;

/// <summary>The coefficients of Köhl's equations 1 and 2, an array entry per temperature node.</summary>
internal sealed class ThermalTable
{
    public readonly int Count;
    public readonly int[] Speed;

    /// <summary>The node's heat source among the step's values: the signals, then the gas models.</summary>
    public readonly int[] Gas;

    public readonly Coefficients A;

    // b = intercept + slope × speed in percent, in straight pieces that each hold from a speed up to the next piece's.
    // A node's pieces follow those of the node before, and the first of them holds from the lowest number there is.
    public readonly int[] FirstPiece;
    public readonly double[] PieceFrom;
    public readonly double[] PieceIntercept;
    public readonly double[] PieceSlope;

    /// <summary>The first node that has the same spool and the same speeds in its b, and so is always on the same piece.</summary>
    public readonly int[] Leader;

    public readonly Coefficients C;
    public readonly SparseRows Neighbours;

    /// <summary>One for each entry of <see cref="Neighbours"/>.</summary>
    public readonly Coefficients D;

    // Only the ground needs the names, and on a board a string for each would take more memory than the coefficients.
    private readonly byte[] _names;

    public ThermalTable(ByteReader image, SignalTable[] signals, GasTable gas)
    {
        Count = image.Count(1);
        Speed = new int[Count];
        Gas = new int[Count];
        FirstPiece = new int[Count];
        Leader = new int[Count];
        var names = new ByteWriter();
        var curves = new Curve[Count];
        int pieces = 0;
        for (int i = 0; i < Count; i++)
        {
            names.Text(image.Text());
            Speed[i] = SignalTable.ReadIndex(image, signals, SignalKind.Speed);
            Gas[i] = image.Index(signals.Length + gas.Power.Length);
            curves[i] = image.Curve(1);
            while (Speed[Leader[i]] != Speed[i] || !AreEqual(curves[Leader[i]].X, curves[i].X))
            {
                Leader[i]++;
            }

            FirstPiece[i] = pieces;
            pieces += curves[i].X.Length + 1;
        }

        _names = names.ToArray();
        PieceFrom = new double[pieces + 1];
        PieceIntercept = new double[pieces];
        PieceSlope = new double[pieces];
        PieceFrom[pieces] = double.MinValue;
        for (int i = 0; i < Count; i++)
        {
            for (int piece = 0; piece <= curves[i].X.Length; piece++)
            {
                PieceFrom[FirstPiece[i] + piece] = curves[i].PieceFrom(piece);
                PieceIntercept[FirstPiece[i] + piece] = curves[i].PieceIntercept(piece);
                PieceSlope[FirstPiece[i] + piece] = curves[i].PieceSlope(piece);
            }
        }

        int powerCount = gas.PowerBase.Length;
        A = new Coefficients(image, Count, powerCount);
        C = new Coefficients(image, Count, powerCount);
        Neighbours = new SparseRows(image, Count, Count);
        D = new Coefficients(image, Neighbours.Column.Length, powerCount);
    }

    public string[] Names
    {
        get
        {
            var bytes = new ByteReader(_names);
            var names = new string[Count];
            for (int i = 0; i < names.Length; i++)
            {
                names[i] = bytes.Text();
            }

            return names;
        }
    }

    /// <summary>Which of a node's pieces holds at a speed, counted from its first.</summary>
    public int PieceAt(int node, double speedPct)
    {
        int piece = FirstPiece[node];
        while (PieceFrom[piece + 1] <= speedPct && PieceFrom[piece + 1] != double.MinValue)
        {
            piece++;
        }

        return piece - FirstPiece[node];
    }

    public double B(int node, double speedPct)
    {
        int piece = FirstPiece[node] + PieceAt(node, speedPct);
        return PieceIntercept[piece] + PieceSlope[piece] * speedPct;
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
