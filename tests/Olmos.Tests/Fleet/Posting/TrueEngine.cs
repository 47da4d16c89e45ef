namespace Olmos.Tests.Fleet.Posting;

/// <summary>An engine as it really is.</summary>
internal sealed class TrueEngine(string type, string serial, Equipment equipment)
{
    public string Type => type;

    public string Serial => serial;

    public bool HasUnit => equipment.HasFlag(Equipment.Unit);

    public bool HasRecorder => equipment.HasFlag(Equipment.Recorder);

    public Edition Edition { get; set; } = Edition.Of(type)[0];

    /// <summary>By position.</summary>
    public Dictionary<string, TruePart> Parts { get; } = [];

    public ModelUnit Unit { get; set; }

    /// <summary>What its unit's last download showed.</summary>
    public Use[] Downloaded { get; set; } = [];

    /// <summary>How far its recorder's clock is out; null if it has none.</summary>
    public TimeSpan? RecorderError { get; set; }

    public override string ToString() => $"{type} {serial}";
}
