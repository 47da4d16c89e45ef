using Olmos.Core.Tables;
using Olmos.Input.Toml;
using Olmos.Input.Units;

namespace Olmos.TableCompiler.Source;

/// <summary>
/// The values of one signal in a table with a `signal` key, and the `unit` that the manual prints them in.
/// </summary>
internal sealed class TypedValues
{
    private readonly SignalSource _source;

    public TypedValues(TomlSection table, Names names, SignalSource[] signals)
    {
        Signal = names.Signal(table["signal"]);
        _source = signals[Signal];
        Quantity quantity = _source.Kind switch
        {
            SignalKind.Speed => Quantity.Speed,
            SignalKind.IntakeTemperature or SignalKind.GasTemperature => Quantity.Temperature,
            SignalKind.Pressure => Quantity.Pressure,
            SignalKind.Airspeed => Quantity.Airspeed,
            SignalKind.Torque => Quantity.Torque,
            SignalKind.FuelFlow => Quantity.FuelFlow,
            _ => Quantity.None,
        };
        Unit = table.Find("unit") is { } unit ? Unit.Get(quantity, unit.Text(), unit.Error) : Unit.Of(quantity).First();
        if (Unit.Absolute > 0)
        {
            string key = quantity == Quantity.Speed ? "reference_rpm" : "reference_nm or reference_ftlb";
            Unit =
                _source.Reference > 0
                    ? Unit.InPercentOf(_source.Reference)
                    : throw table["unit"]
                        .Error($"the model does not say what 100 % is; give signals.{_source.Name} a {key}");
        }
    }

    public int Signal { get; }

    public Unit Unit { get; }

    /// <summary>
    /// In the signal's unit. One that the signal cannot show is refused, as it would never be reached.
    /// </summary>
    public double Of(double typed, TomlValue where) =>
        Unit.ToStandard(typed) is var value && value >= _source.Low && value <= _source.High
            ? value
            : throw where.Error(
                $"{typed} {Unit.Name} lies outside the range of '{_source.Name}', which is "
                    + $"{Unit.FromStandard(_source.Low):G5} to {Unit.FromStandard(_source.High):G5} {Unit.Name}; "
                    + "check it, and the table's unit"
            );

    public double Of(TomlValue value) => Of(value.Number(), value);

    /// <summary>Rows of a rising value and a number that is not negative.</summary>
    public double[][] Rows(TomlValue list, string second, bool isFalling = false)
    {
        double[][] rows = isFalling
            ? [.. Limits.Rows(list).List().Select(row => row.Numbers("value", second))]
            : Limits.Rows(list).RisingRows(1, "value", second);
        foreach ((int i, TomlValue row) in list.List().Index())
        {
            if (rows[i][1] < 0 || (isFalling && i > 0 && rows[i][0] >= rows[i - 1][0]))
            {
                throw row.Error(
                    rows[i][1] < 0
                        ? $"its {second} must not be negative"
                        : "out of order: the values of a low limit must fall from row to row"
                );
            }
        }

        return rows.Length > 0
            ? [.. rows.Zip(list.List(), (row, where) => (double[])[Of(row[0], where), row[1]])]
            : throw list.Error($"needs at least one row of [value, {second}]");
    }
}
