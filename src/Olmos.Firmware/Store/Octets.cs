namespace Olmos.Firmware.Store;

/// <summary>What mscorlib lacks for byte arrays.</summary>
internal static class Octets
{
    /// <summary>Takes as long wherever two arrays differ, so it is fit for comparing signatures.</summary>
    public static bool AreEqual(byte[] x, byte[] y)
    {
        if (x == y || x.Length != y.Length)
        {
            return x == y;
        }

        int difference = 0;
        for (int i = 0; i < x.Length; i++)
        {
            difference |= x[i] ^ y[i];
        }

        return difference == 0;
    }
}
