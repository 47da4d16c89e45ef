using Olmos.Core.Numerics;

namespace Olmos.Core.Gas;

/// <summary>
/// The straight piece that a gas model given by points is on: T/θ = intercept + slope × n/√θ. It holds from the low
/// speed to below the high one, and the end pieces go on for ever.
/// </summary>
internal sealed class GasCurve(int model, Curve points)
{
    public readonly int Model = model;
    public double Low;
    public double High;
    public double Intercept;
    public double Slope;

    private int _piece;

    public void MoveTo(double reducedSpeed)
    {
        double[] x = points.X,
            y = points.Y;
        int last = x.Length - 2;
        int piece = _piece;
        while (piece > 0 && reducedSpeed < x[piece])
        {
            piece--;
        }

        while (piece < last && reducedSpeed >= x[piece + 1])
        {
            piece++;
        }

        _piece = piece;
        Low = piece == 0 ? double.MinValue : x[piece];
        High = piece == last ? double.MaxValue : x[piece + 1];
        Slope = (y[piece + 1] - y[piece]) / (x[piece + 1] - x[piece]);
        Intercept = y[piece] - Slope * x[piece];
    }
}
