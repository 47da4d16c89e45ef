using Olmos.Core.Numerics;

namespace Olmos.Analysis.Cracks.Geometries;

/// <summary>β against size, straight between the rows and unknown beyond them.</summary>
internal sealed class TabulatedGeometry(double[] sizesMm, double[] betas) : CrackGeometry
{
    private readonly Curve _beta = new(sizesMm, betas);

    public override double SmallestMm => sizesMm[0];

    public override double LargestMm => sizesMm[^1];

    public override IEnumerable<double> BreaksMm
    {
        get
        {
            for (int i = 1; i < sizesMm.Length; i++)
            {
                // Where β = A - B a falls, K has its peak at A / 3B.
                double fall = (betas[i - 1] - betas[i]) / (sizesMm[i] - sizesMm[i - 1]);
                double peakMm = (betas[i] + fall * sizesMm[i]) / (3 * fall);
                if (fall > 0 && peakMm > sizesMm[i - 1] && peakMm < sizesMm[i])
                {
                    yield return peakMm;
                }

                yield return sizesMm[i];
            }
        }
    }

    public override double Beta(double sizeMm) => _beta.Held(sizeMm);
}
