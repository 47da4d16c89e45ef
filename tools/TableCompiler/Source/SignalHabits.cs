using Olmos.Core.Tables;
using Olmos.Input.Toml;

namespace Olmos.TableCompiler.Source;

/// <summary>What a [signals.*] table says of how a healthy sensor behaves. Zero is for what it does not say.</summary>
internal sealed record SignalHabits(double SubstituteError, double FullPower, int LongestStillSteps, bool IsGoverned)
{
    public static readonly SignalHabits Unknown = new(0, 0, 0, false);

    public const double LongestStillS = ushort.MaxValue / 2;

    /// <param name="only">Finds a key, and refuses it unless the signal is of one of the kinds.</param>
    /// <param name="range">The signal's.</param>
    public static SignalHabits Read(Func<string, SignalKind[], TomlValue?> only, double[] range)
    {
        SignalKind[] power = [SignalKind.Speed, SignalKind.GasTemperature];
        double stillS = only("longest_still_s", power)?.Between(10, LongestStillS) ?? 0;
        return new SignalHabits(
            (only("substitute_error_pct", [.. power, SignalKind.Pressure])?.Between(0.01, 30) ?? 0) / 100,
            only("full_power", [.. power, SignalKind.Torque, SignalKind.FuelFlow])
                ?.Between(Math.Max(1, range[0]), range[1])
                ?? 0,
            (int)(stillS / EngineTables.StepSeconds),
            only("governed", [SignalKind.Speed])?.Flag() ?? false
        );
    }
}
