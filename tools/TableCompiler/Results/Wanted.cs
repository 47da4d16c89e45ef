using Olmos.Input;
using Olmos.Input.Units;

namespace Olmos.TableCompiler.Results;

/// <summary>A history to look for in FE results, and the values that make sense for it in OLMOS's units.</summary>
/// <param name="Column">Its name in the files.</param>
/// <param name="Quantity">Tells a node from an area of the same name.</param>
/// <param name="Low">The lowest believable value.</param>
/// <param name="High">The highest.</param>
/// <param name="Unit">Applies where the file gives none.</param>
/// <param name="ReferenceRpm">For a speed in rpm, 100 %.</param>
internal sealed record Wanted(
    string Column,
    Quantity Quantity,
    double Low,
    double High,
    Unit? Unit = null,
    double ReferenceRpm = 0
)
{
    public Unit AssumedUnit => Unit ?? Unit.Of(Quantity).First();

    public string Noun => Quantity.ToString().ToLowerInvariant();

    public static Wanted Temperature(string column, Unit? unit) => new(column, Quantity.Temperature, 150, 3000, unit);

    public static Wanted Stress(string column, Unit? unit) => new(column, Quantity.Stress, -20_000, 20_000, unit);

    public static string Likely(IEnumerable<Unit> units) =>
        string.Join(" or ", units.Select(unit => unit.Name)) is { Length: > 0 } names
            ? $"it is probably in {names}"
            : "it may be another quantity";

    public double Convert(double value, Unit? givenUnit, Place place)
    {
        Unit unit = givenUnit ?? AssumedUnit;
        if (unit == Unit.Rpm && ReferenceRpm == 0)
        {
            throw place.Error($"{Spelling.Quote(Column)} is in rpm, so its signal needs reference_rpm in the model");
        }

        double converted = unit == Unit.Rpm ? 100 * value / ReferenceRpm : unit.ToStandard(value);
        return IsBelievable(converted) ? converted : throw place.Error(Outside(value, unit));
    }

    private bool IsBelievable(double standard) => standard >= Low && standard <= High;

    private string Outside(double value, Unit unit)
    {
        IEnumerable<Unit> likely = Unit.Of(Quantity)
            .Where(other => other == Unit.Rpm ? value > High : IsBelievable(other.ToStandard(value)));
        return $"{Spelling.Quote(Column)}: {value} {unit.Name} lies outside {Low} to {High} "
            + $"{Unit.Of(Quantity).First().Name}; {Likely(likely)}; "
            + "if the unit is another, give it in the header or in the recipe's units";
    }
}
