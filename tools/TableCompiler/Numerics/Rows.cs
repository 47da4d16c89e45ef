using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace Olmos.TableCompiler.Numerics;

/// <summary>Arithmetic on whole rows, with the same bits on every processor.</summary>
internal static class Rows
{
    /// <summary>Adds a multiple of <paramref name="from"/> to the start of <paramref name="to"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void AddScaled(Span<double> to, ReadOnlySpan<double> from, double factor)
    {
        ReadOnlySpan<Vector256<double>> source = MemoryMarshal.Cast<double, Vector256<double>>(from);
        Span<Vector256<double>> target = MemoryMarshal.Cast<double, Vector256<double>>(to)[..source.Length];
        for (int i = 0; i < source.Length; i++)
        {
            target[i] += source[i] * factor;
        }

        for (int i = 4 * source.Length; i < from.Length; i++)
        {
            to[i] += from[i] * factor;
        }
    }
}
