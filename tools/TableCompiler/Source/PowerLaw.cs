using Olmos.Core.Numerics;
using Olmos.Core.Tables;
using Olmos.Input.Toml;

namespace Olmos.TableCompiler.Source;

/// <summary>A thermal coefficient E + F n^G, with n the speed in percent over 100.</summary>
internal readonly record struct PowerLaw(double E, double F, double G)
{
    /// <summary>A law that does not depend on speed comes back with F and G zero.</summary>
    public static PowerLaw Read(TomlValue value)
    {
        double[] efg = value.Numbers("e", "f", "g");
        if (efg[2] is < 0 or > GasTable.MaxExponent)
        {
            throw value.Error($"the exponent g must be from 0 to {GasTable.MaxExponent}, not {efg[2]}");
        }

        return efg[1] == 0 || efg[2] == 0 ? new PowerLaw(efg[0] + efg[1], 0, 0) : new PowerLaw(efg[0], efg[1], efg[2]);
    }

    public double At(double speedPct) => E + F * Portable.Pow(speedPct / 100, G);
}
