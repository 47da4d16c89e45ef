using Olmos.Core.Damage;
using Olmos.Core.Numerics;
using Olmos.Core.Tables;

namespace Olmos.Firmware.Monitoring;

/// <summary>
/// What a cycle does to an area whose life is not known, should it be in crack propagation: the most at the start,
/// the middle and the end of the part of that regime which is released.
/// </summary>
internal sealed class UnknownCrack : IUnknownCrack
{
    /// <summary>A cycle may do slightly more between these depths than at any of them.</summary>
    private const double BetweenDepths = 1.02;

    private readonly AreaDamage[] _depths = new AreaDamage[3];

    public UnknownCrack(AreaTable area)
    {
        double span = Portable.Max(0, area.ReleasedLife - area.InitiationCycles);
        for (int i = 0; i < _depths.Length; i++)
        {
            _depths[i] = new AreaDamage(area);
            _depths[i].Hold(area.InitiationCycles + span * i / (_depths.Length - 1));
        }
    }

    public double Excess(double min, double max, double temperatureK, double damage)
    {
        double most = 0;
        foreach (AreaDamage depth in _depths)
        {
            most = Portable.Max(most, depth.Of(min, max, temperatureK));
        }

        return Portable.Max(0, BetweenDepths * most - damage);
    }
}
