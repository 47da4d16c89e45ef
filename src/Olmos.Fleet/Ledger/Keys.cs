using Olmos.Units.Downloads;

namespace Olmos.Fleet.Ledger;

/// <summary>A part. An empty serial number stands for a position where no part was declared.</summary>
/// <param name="Type">The engine type.</param>
/// <param name="Part">Its position, as the tables name it.</param>
/// <param name="Serial">Letter case makes no other part.</param>
internal sealed record PartKey(string Type, string Part, string Serial)
{
    public bool Equals(PartKey? other) =>
        other is not null
        && (Type, Part) == (other.Type, other.Part)
        && Serial.Equals(other.Serial, StringComparison.OrdinalIgnoreCase);

    public override int GetHashCode() => HashCode.Combine(Type, Part, Serial.ToUpperInvariant());

    public override string ToString() => $"{Part} {Serial}";
}

/// <summary>An engine. The serial number is empty where a unit was never told it.</summary>
internal sealed record EngineKey(string Type, string Serial)
{
    public bool Equals(EngineKey? other) =>
        other is not null && Type == other.Type && Serial.Equals(other.Serial, StringComparison.OrdinalIgnoreCase);

    public override int GetHashCode() => HashCode.Combine(Type, Serial.ToUpperInvariant());

    public override string ToString() => Serial;
}

/// <summary>One of the accounts that a run books to.</summary>
/// <param name="Part">The position.</param>
/// <param name="Serial">The part that was there.</param>
/// <param name="Name">The account.</param>
/// <param name="Reference">What the damage is counted in; null where nothing showed that.</param>
/// <param name="IsAssumed">That is only the cycle of a figure that its unit gave with other tables.</param>
internal sealed record Column(
    string Part,
    string Serial,
    string Name,
    CycleReport? Reference = null,
    bool IsAssumed = false
);
