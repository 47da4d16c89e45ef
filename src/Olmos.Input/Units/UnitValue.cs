using Olmos.Input.Toml;

namespace Olmos.Input.Units;

/// <summary>The value of a <see cref="UnitKey"/>. Its numbers come in the unit that OLMOS computes in.</summary>
internal sealed record UnitValue(TomlValue Value, Unit Unit)
{
    public double Number() => Unit.ToStandard(Value.Number());

    public double Positive() => Unit.ToStandard(Value.Positive());

    public double NonNegative() => Unit.ToStandard(Value.NonNegative());

    public double[] Numbers() => [.. Value.Numbers().Select(Unit.ToStandard)];

    /// <summary>Another quantity of this kind as the user would write it, for a message.</summary>
    public string Show(double standard) => $"{Unit.FromStandard(standard):G5} {Unit.Name}";
}
