using Olmos.Core.Numerics;
using Olmos.Core.Tables;
using Olmos.Input.Toml;

namespace Olmos.TableCompiler.Source;

/// <summary>A [gas.*] table: T = θ (A + B (n/√θ)^C).</summary>
internal sealed record GasSource(int Speed, double A, double B, double C)
{
    public const double StandardDayK = 288.15;

    public static GasSource Read(TomlSection table, Names names)
    {
        table.Allow("speed", "a", "b", "c");
        return new GasSource(
            names.Signal(table["speed"], SignalKind.Speed),
            table["a"].Between(100, 3000),
            table["b"].Between(-1000, 5000),
            table["c"].Between(0, GasTable.MaxExponent)
        );
    }

    public double TemperatureK(double speedPct, double intakeK)
    {
        double theta = intakeK / StandardDayK;
        return theta * (A + B * Portable.Pow(speedPct / 100 / Math.Sqrt(theta), C));
    }
}
