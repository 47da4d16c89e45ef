namespace Olmos.Analysis.Cracks;

internal enum GrowthStop
{
    FinalSize,

    /// <summary>The block's highest peak reaches the toughness.</summary>
    Fracture,

    /// <summary>The block's highest peak yields what is left of the section.</summary>
    NetSectionYield,

    /// <summary>The geometry's formula holds no further.</summary>
    GeometryLimit,

    /// <summary>No cycle makes the crack grow from its first size.</summary>
    NoGrowth,

    /// <summary>The crack grows, and then comes to rest.</summary>
    Arrest,
}
