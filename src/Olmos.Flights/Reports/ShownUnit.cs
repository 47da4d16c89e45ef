using Olmos.Core.Tables;
using Olmos.Flights.Recordings;
using Olmos.Input.Units;

namespace Olmos.Flights.Reports;

/// <summary>
/// The unit in which a signal is shown: that of its limits, which is the one on the gauge and in the manual. Speeds
/// stay in percent, so that they share a chart.
/// </summary>
internal sealed record ShownUnit(string Name, double Scale = 1, double Offset = 0)
{
    public static ShownUnit Of(EngineTables tables, int signal)
    {
        Quantity QuantityOf(int index) => SignalColumn.QuantityOf(tables.Signals[index].Kind);
        LimitTable? limit = tables.Rules.Limits.FirstOrDefault(each => each.Signal == signal)
            ?? tables.Rules.Limits.FirstOrDefault(each =>
                QuantityOf(signal) == Quantity.Temperature && QuantityOf(each.Signal) == Quantity.Temperature
            );
        return limit is null || QuantityOf(signal) == Quantity.Speed
            ? new(SignalColumn.StandardUnit(tables.Signals[signal].Kind).Name)
            : Of(limit);
    }

    public static ShownUnit Of(EngineTables tables, string signal) =>
        Of(tables, Array.FindIndex(tables.Signals, each => each.Name == signal));

    public static ShownUnit Of(LimitTable limit) => new(Symbol(limit.Unit), limit.UnitScale, limit.UnitOffset);

    public static string Symbol(string unit) => unit is "C" or "F" ? $"°{unit}" : unit;

    /// <summary>A value that is already in its unit.</summary>
    public static string Text(double value, string unit) => $"{value:#,0.##} {Symbol(unit)}";

    public double From(double standard) => (standard - Offset) / Scale;
}
