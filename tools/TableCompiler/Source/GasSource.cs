using Olmos.Core.Numerics;
using Olmos.Core.Tables;
using Olmos.Input.Toml;

namespace Olmos.TableCompiler.Source;

/// <summary>
/// A [gas.*] table: T = θ (A + B (n/√θ)^C), or else T/θ against n/√θ in percent, straight between points.
/// </summary>
internal sealed record GasSource(int Speed, double A, double B, double C, Curve? Points = null)
{
    public const double StandardDayK = 288.15;

    /// <summary>The exponent makes the step compute n/√θ.</summary>
    public static GasSource Through(int speed, Curve points) => new(speed, 0, 0, 1, points);

    public static GasSource Read(TomlSection table, Names names)
    {
        table.Allow("speed", "a", "b", "c", "points");
        int speed = names.Signal(table["speed"], SignalKind.Speed);
        return table.Find("points") is { } points
            ? Through(speed, ReadPoints(points, table))
            : new GasSource(
                speed,
                table["a"].Between(0, 3000),
                table["b"].Between(-3000, 3000),
                table["c"].Between(0, GasTable.MaxExponent)
            );
    }

    public double TemperatureK(double speedPct, double intakeK)
    {
        double theta = intakeK / StandardDayK;
        return Points is null
            ? theta * (A + B * Portable.Pow(speedPct / 100 / Math.Sqrt(theta), C))
            : theta * Points.Extended(Math.Max(0, speedPct) / Math.Sqrt(theta));
    }

    private static Curve ReadPoints(TomlValue points, TomlSection table)
    {
        if ((table.Find("a") ?? table.Find("b") ?? table.Find("c")) is { } stray)
        {
            throw stray.Error("a gas model has either points, or a, b and c");
        }

        double[][] rows = Limits.Rows(points).RisingRows(2, "corrected speed in percent", "K");
        return Array.FindIndex(rows, row => row[0] is < 0 or > 1000 || row[1] is < 150 or > 3000) is >= 0 and var bad
            ? throw points.List()[bad].Error("needs a speed from 0 to 1000 %, and a temperature from 150 to 3000 K")
            : Curves.Of(rows);
    }
}
