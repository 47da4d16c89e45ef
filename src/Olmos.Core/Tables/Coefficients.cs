using Olmos.Core.Encoding;

namespace Olmos.Core.Tables;

/// <summary>
/// A list of thermal coefficients of the form e + f n^g, with n^g named by its place in <see cref="GasTable"/>.
/// </summary>
internal sealed class Coefficients
{
    public readonly double[] E;
    public readonly double[] F;
    public readonly int[] Power;

    public Coefficients(ByteReader image, int count, int powerCount)
    {
        E = image.Numbers(count);
        F = image.Numbers(count);
        Power = new int[count];
        for (int i = 0; i < count; i++)
        {
            Power[i] = image.Index(powerCount);
        }
    }

    /// <summary>The indices of those that depend on speed.</summary>
    public int[] Varying()
    {
        int count = 0;
        foreach (double f in F)
        {
            count += f != 0 ? 1 : 0;
        }

        var varying = new int[count];
        for (int i = F.Length - 1; i >= 0; i--)
        {
            if (F[i] != 0)
            {
                varying[--count] = i;
            }
        }

        return varying;
    }

    public double At(int index, double[] powers) => E[index] + F[index] * powers[Power[index]];
}
