namespace Olmos.Core.Numerics;

/// <summary>Straight lines between points whose x values rise strictly.</summary>
internal sealed class Curve(double[] x, double[] y)
{
    public readonly double[] X = x;
    public readonly double[] Y = y;

    /// <summary>The value at a point. Beyond either end, the end value is held.</summary>
    public double Held(double at)
    {
        double[] xs = X;
        int last = xs.Length - 1;
        if (at <= xs[0])
        {
            return Y[0];
        }

        return at >= xs[last] ? Y[last] : Extended(at);
    }

    /// <summary>The value at a point. Beyond either end, the end slope continues. Needs two points.</summary>
    public double Extended(double at)
    {
        double[] xs = X;
        int low = 0;
        int high = xs.Length - 1;
        while (high - low > 1)
        {
            int middle = (low + high) >> 1;
            if (at < xs[middle])
            {
                high = middle;
            }
            else
            {
                low = middle;
            }
        }

        double y0 = Y[low];
        return y0 + (Y[high] - y0) * (at - xs[low]) / (xs[high] - xs[low]);
    }

    /// <summary>The same curve read from y to x, or null unless y rises strictly too.</summary>
    public Curve? Inverse()
    {
        for (int i = 1; i < Y.Length; i++)
        {
            if (Y[i] <= Y[i - 1])
            {
                return null;
            }
        }

        return new Curve(Y, X);
    }

    // As it is held beyond its ends, a curve is one straight piece more than it has points. Piece n lies below point n.
    public double PieceSlope(int piece) =>
        piece == 0 || piece == X.Length ? 0 : (Y[piece] - Y[piece - 1]) / (X[piece] - X[piece - 1]);

    public double PieceIntercept(int piece) => piece == 0 ? Y[0] : Y[piece - 1] - PieceSlope(piece) * X[piece - 1];

    /// <summary>The index of the last value that is not above <paramref name="at"/>, or zero when all are.</summary>
    public static int Floor(double[] rising, double at)
    {
        int index = rising.Length - 1;
        while (index > 0 && rising[index] > at)
        {
            index--;
        }

        return index;
    }
}
