using Olmos.Core.Encoding;
using Olmos.Core.Materials.Rupture;

namespace Olmos.Core.Tables;

/// <summary>The creep account of a hot area. Lives are in hours at the reference stress and temperature.</summary>
internal sealed class CreepTable : AccountTable
{
    public readonly int Area;
    public readonly RuptureCurve Rupture;

    /// <summary>ln of the hours to rupture under the reference load.</summary>
    public readonly double LnReferenceHours;

    /// <summary>Below this temperature there is no creep.</summary>
    public readonly double FromK;

    public CreepTable(ByteReader image, AreaTable[] areas)
    {
        Area = image.Index(areas.Length);
        Name = areas[Area].Name + CreepEnding;
        Part = areas[Area].Part;
        image.Require(Name.Length <= ByteReader.MaxTextLength, "a name too long");
        ReferenceMinMpa = ReferenceMaxMpa = image.Positive();
        ReferenceTemperatureK = image.Positive();
        ReleasedLife = image.Positive();
        InitiationBetaPerHour = image.Positive();
        FromK = image.Positive();
        Rupture = RuptureCurve.Read(image);
        LnReferenceHours = Rupture.LnHours(ReferenceMaxMpa, ReferenceTemperatureK);
    }

    public override double Allowance => InitiationBetaPerHour;

    public override double LeastEstimate => 0;
}
