using Olmos.Core.Tables;
using Olmos.Input.Delimited;
using Olmos.Input.Units;

namespace Olmos.Flights.Recordings;

/// <summary>Under the unit %, a Garmin writes 93 % as 93.0 in some aircraft and as 0.93 in others.</summary>
internal static class GarminSpeeds
{
    private const double HighestFraction = 1.25;

    /// <summary>A spike or two say nothing of the scale.</summary>
    private const int StrayValues = 5;

    /// <summary>A fan at ground idle.</summary>
    private const double LeastRunningFraction = 0.15;

    /// <summary>
    /// The columns, with those speeds and torques as fractions that stay near one while the engine is lit.
    /// </summary>
    public static SignalColumn[] Rescaled(SignalColumn[] columns, DataFile file, RunTable run, RecordingOptions options)
    {
        IEnumerable<double> Values(SignalColumn column) =>
            file.Scan(column.Column).Select(cell => file.TryNumber(cell, out double value) is null ? value : 0);

        bool IsFraction(SignalColumn column) =>
            column is { Signal.Kind: SignalKind.Speed or SignalKind.Torque, Unit.Name: "%" }
            && !options.Units.ContainsKey(column.Signal.Name)
            && Values(column).Where(value => value > HighestFraction).Take(StrayValues + 1).Count() <= StrayValues
            && Values(column).Any(value => value is > LeastRunningFraction and <= HighestFraction);

        SignalColumn[] gases = [.. columns.Where(column => column.Signal.Kind == SignalKind.GasTemperature)];
        bool IsLit() => gases.Any(gas => Values(gas).Any(value => gas.Unit.ToStandard(value) > run.RunningGasK));
        bool HasRun() =>
            IsLit() || Values(columns[0]).Where(value => 100 * value > run.IdlePct).Distinct().Skip(20).Any();

        return IsFraction(columns[0]) && HasRun()
            ?
            [
                .. columns.Select(each =>
                    IsFraction(each)
                        ? each with
                        {
                            Unit = Unit.Find(each.Unit.Quantity, "fraction")!,
                            IsUnitDeclared = true,
                        }
                        : each
                ),
            ]
            : columns;
    }
}
