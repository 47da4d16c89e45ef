using Olmos.Core.Encoding;
using Olmos.Core.Numerics;

namespace Olmos.Core.Tables;

/// <summary>
/// A signal's value as told by something else: a constant, a curve over another signal, or a gas model.
/// </summary>
internal sealed class Relation
{
    public const int NoneCode = 0;
    public const int ConstantCode = 1;
    public const int CurveCode = 2;
    public const int GasModelCode = 3;

    /// <summary>The signal that drives the relation (for a gas model, its speed), or -1 for a constant.</summary>
    public readonly int Source = -1;

    /// <summary>The gas model's place among the step's values, or -1.</summary>
    public readonly int GasValue = -1;

    public readonly Curve? Curve;

    private readonly double _constant;

    private Relation(ByteReader image, int code, int signalCount, int gasCount)
    {
        if (code == ConstantCode)
        {
            _constant = image.Number();
            return;
        }

        Source = image.Index(signalCount);
        if (code == CurveCode)
        {
            Curve = image.Curve(2);
        }
        else
        {
            GasValue = signalCount + image.Index(gasCount);
        }
    }

    public static Relation? Read(ByteReader image, int signalCount, int gasCount)
    {
        int code = image.Choice(GasModelCode + 1);
        return code == NoneCode ? null : new Relation(image, code, signalCount, gasCount);
    }

    public double Evaluate(double[] values) =>
        Curve != null ? Curve.Held(values[Source])
        : GasValue >= 0 ? values[GasValue]
        : _constant;
}
