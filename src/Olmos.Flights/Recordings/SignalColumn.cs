using Olmos.Core.Tables;
using Olmos.Input.Delimited;
using Olmos.Input.Units;

namespace Olmos.Flights.Recordings;

/// <summary>The column that a signal is read from.</summary>
/// <param name="Index">The signal's place in the tables.</param>
/// <param name="Signal">The signal.</param>
/// <param name="Column">The column.</param>
/// <param name="Unit">The unit of the column's values.</param>
/// <param name="IsUnitDeclared">False when the model's unit applies only because none was given.</param>
internal sealed record SignalColumn(int Index, SignalTable Signal, Column Column, Unit Unit, bool IsUnitDeclared)
{
    public static Quantity QuantityOf(SignalKind kind) =>
        kind switch
        {
            SignalKind.Speed => Quantity.Speed,
            SignalKind.IntakeTemperature or SignalKind.GasTemperature => Quantity.Temperature,
            SignalKind.Pressure => Quantity.Pressure,
            SignalKind.Airspeed => Quantity.Airspeed,
            SignalKind.Torque => Quantity.Torque,
            SignalKind.FuelFlow => Quantity.FuelFlow,
            _ => Quantity.None,
        };

    public static Unit StandardUnit(SignalKind kind) => Unit.Of(QuantityOf(kind)).First();
}
