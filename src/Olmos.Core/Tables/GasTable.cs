using Olmos.Core.Encoding;
using Olmos.Core.Numerics;

namespace Olmos.Core.Tables;

/// <summary>
/// The gas temperature models, and every distinct power of a spool speed that they or the thermal model use.
/// </summary>
internal sealed class GasTable
{
    public const double MaxExponent = 10;

    /// <summary>The signal of each spool.</summary>
    public readonly int[] Spools;

    /// <summary>Per power: twice the spool's number, plus one for the reduced speed n/√θ.</summary>
    public readonly int[] PowerBase;

    public readonly double[] PowerExponent;

    // Per gas model: T = θ (A + B × the power).
    public readonly double[] A;
    public readonly double[] B;
    public readonly int[] Power;

    // The gas models that are given by points instead: T/θ against the power, whose exponent is 1.
    public readonly int[] CurveModels;
    public readonly Curve[] Curves;

    public GasTable(ByteReader image, int version, SignalTable[] signals, int gasCount)
    {
        Spools = new int[image.Count(1)];
        for (int i = 0; i < Spools.Length; i++)
        {
            Spools[i] = SignalTable.ReadIndex(image, signals, SignalKind.Speed);
        }

        PowerBase = new int[image.Count()];
        PowerExponent = new double[PowerBase.Length];
        for (int i = 0; i < PowerBase.Length; i++)
        {
            PowerBase[i] = image.Index(2 * Spools.Length);
            PowerExponent[i] = image.Positive();
            image.Require(PowerExponent[i] <= MaxExponent, "an exponent too large");
        }

        A = new double[gasCount];
        B = new double[gasCount];
        Power = new int[gasCount];
        for (int i = 0; i < gasCount; i++)
        {
            A[i] = image.Number();
            B[i] = image.Number();
            Power[i] = image.Index(PowerBase.Length);
        }

        CurveModels = new int[version < 4 ? 0 : image.Index(gasCount + 1)];
        Curves = new Curve[CurveModels.Length];
        for (int i = 0; i < Curves.Length; i++)
        {
            CurveModels[i] = image.Index(gasCount);
            Curves[i] = image.Curve(2);
        }
    }
}
