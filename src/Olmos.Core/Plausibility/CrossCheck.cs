using Olmos.Core.Numerics;
using Olmos.Core.Tables;

namespace Olmos.Core.Plausibility;

/// <summary>One signal's cross check. It remembers the piece of its curve that it was last on, which seldom changes.</summary>
internal sealed class CrossCheck(int signal, SignalTable table)
{
    public readonly int Signal = signal;
    public readonly Relation Expected = table.Expected!;

    private double _fromX;
    private double _toX;
    private double _intercept;
    private double _slope;

    public bool Fails(double[] values)
    {
        SignalTable limits = table;
        Relation expected = Expected;
        double source = values[expected.Source];
        if (source < limits.CheckFrom)
        {
            return false;
        }

        double excess = values[Signal];
        if (expected.GasValue >= 0)
        {
            excess -= values[expected.GasValue];
        }
        else
        {
            if (source < _fromX || source >= _toX)
            {
                MoveTo(expected.Curve!, source);
            }

            excess -= _intercept + _slope * source;
        }

        return excess > limits.MaxAboveExpected || -excess > limits.MaxBelowExpected;
    }

    private void MoveTo(Curve curve, double source)
    {
        int piece = source < curve.X[0] ? 0 : Curve.Floor(curve.X, source) + 1;
        _fromX = curve.PieceFrom(piece);
        _toX = piece == curve.X.Length ? double.MaxValue : curve.X[piece];
        _slope = curve.PieceSlope(piece);
        _intercept = curve.PieceIntercept(piece);
    }
}
