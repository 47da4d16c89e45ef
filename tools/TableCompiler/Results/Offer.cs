using Olmos.Input.Units;

namespace Olmos.TableCompiler.Results;

/// <summary>A history that a result file holds.</summary>
/// <param name="Index">Its place in the file, from zero.</param>
/// <param name="Name">Its heading, without a unit.</param>
/// <param name="UnitText">Null where the file gives no unit.</param>
/// <param name="Kind">
/// Where the solver's label tells it: a temperature, a stress, or <see cref="Quantity.None"/> for any other result.
/// </param>
/// <param name="Aliases">Further names, which count only if nothing has them as its own.</param>
internal sealed record Offer(int Index, string Name, string? UnitText, Quantity? Kind, params string[] Aliases)
{
    public bool MayBeTemperature => Fits(Quantity.Temperature) && (UnitText is null || Unit.IsKnown(UnitText));

    /// <summary>An unknown unit fits all, so that it is refused as a unit and not reported as a missing name.</summary>
    public bool Fits(Quantity quantity) =>
        UnitText is { } unit
            ? !Unit.IsKnown(unit) || Unit.Find(quantity, unit) is not null
            : Kind is null || Kind == quantity || (Kind == Quantity.None && quantity != Quantity.Temperature);
}
