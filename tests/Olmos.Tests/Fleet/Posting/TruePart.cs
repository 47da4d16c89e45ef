namespace Olmos.Tests.Fleet.Posting;

internal sealed record PartName(string Type, string Position, string Serial)
{
    public override string ToString() => $"{Type} {Position} {Serial}";
}

/// <summary>A part as it really is.</summary>
internal sealed class TruePart(PartName name)
{
    public PartName Name => name;

    public List<Use> Uses { get; } = [];

    /// <summary>Null on the shelf.</summary>
    public TrueEngine Engine { get; set; }

    /// <summary>The one that it left its last engine with, if that had a unit.</summary>
    public Card Card { get; set; }

    public string[] Accounts => Edition.Of(name.Type)[0].AccountsOf(name.Position);

    /// <summary>What a person with perfect records would type for some tables.</summary>
    public Figure[] FiguresFor(Edition edition) => Figure.Of(Uses, name.Position, edition);
}
