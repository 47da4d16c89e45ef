using Olmos.Core.Encoding;
using Olmos.Core.Materials;

namespace Olmos.Core.Tables;

/// <summary>How one critical area is counted and lifed. Lives are in reference cycles.</summary>
internal sealed class AreaTable : AccountTable
{
    public readonly int Node;
    public readonly Material Material;
    public readonly double GateMpa;

    /// <summary>
    /// A cycle takes the highest temperature between its turning points, not that at its maximum stress.
    /// </summary>
    public readonly bool UsesHighestTemperature;

    /// <summary>ln of the reference cycle's life on the S-N curves.</summary>
    public readonly double LnReferenceLife;

    /// <summary>Zero where the area is lifed by propagation alone.</summary>
    public readonly double InitiationCycles;

    /// <summary>What a cycle beyond the strength or the toughness books, and the most that any cycle books.</summary>
    public readonly double OverloadCycles;

    /// <summary>Null where the area is lifed to initiation only.</summary>
    public readonly CrackTable? Crack;

    public AreaTable(ByteReader image, Material[] materials, int nodeCount)
    {
        Name = image.Text();
        Part = image.Text();
        Node = image.Index(nodeCount);
        Material = materials[image.Index(materials.Length)];
        GateMpa = image.NonNegative();
        UsesHighestTemperature = image.Flag();
        ReferenceMinMpa = image.Number();
        ReferenceMaxMpa = image.Positive();
        ReferenceTemperatureK = image.Positive();
        LnReferenceLife = image.Number();
        InitiationCycles = image.NonNegative();
        ReleasedLife = image.Positive();
        OverloadCycles = image.Positive();
        InitiationBetaPerHour = image.NonNegative();
        PropagationBetaPerHour = image.NonNegative();
        Crack = image.Flag() ? new CrackTable(image) : null;
        image.Require(Crack == null || Material.Growth != null, "a crack table without a growth law");
        image.Require(
            (Crack != null && InitiationCycles == 0) || Material.Fatigue != null,
            "an initiation life without an S-N curve"
        );
    }

    public override double Allowance => 1;

    public override double LeastEstimate => StartStopCycles;

    public bool IsPropagating(double consumedCycles) => Crack != null && consumedCycles >= InitiationCycles;
}
