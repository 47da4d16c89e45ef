using Olmos.Core.Materials;
using Olmos.Core.Materials.Growth;
using Olmos.Core.Numerics;
using Olmos.Core.Rainflow;
using Olmos.Core.Tables;

namespace Olmos.Core.Damage;

/// <summary>Sums one area's cycles over a run, in reference cycles (Köhl, figure 5).</summary>
internal sealed class AreaDamage(AreaTable area, int index = 0) : ICycleSink
{
    public double Cycles;
    public AreaFaults Faults;
    public bool IsPropagating;
    public ICycleObserver? Observer;

    private double _geometry;
    private double _addedK;
    private double _cyclesPerMm;

    /// <summary>Starts a run. The regime and the crack's state hold until the next start.</summary>
    public void Latch(double consumedCycles)
    {
        Cycles = 0;
        Faults = AreaFaults.None;
        IsPropagating = area.IsPropagating(consumedCycles);
        if (IsPropagating)
        {
            CrackTable crack = area.Crack!;
            _geometry = crack.Geometry.Held(consumedCycles);
            _addedK = crack.AddedK.Held(consumedCycles);
            _cyclesPerMm = crack.CyclesPerMm.Held(consumedCycles);
            if (consumedCycles > crack.DysfunctionCycles)
            {
                Faults = AreaFaults.PastCrackTable;
            }
        }
    }

    public void Add(double min, double max, double temperatureK, double count)
    {
        double damage;
        double hottestK;
        if (IsPropagating)
        {
            GrowthCurves growth = area.Material.Growth!;
            double lnRate = growth.LnRate(_geometry * min + _addedK, _geometry * max + _addedK, temperatureK);
            damage =
                lnRate == GrowthLaw.Fracture || max >= area.Material.StrengthMpa(temperatureK)
                    ? area.OverloadCycles
                    : Portable.Exp(lnRate) * _cyclesPerMm;
            hottestK = growth.HottestK;
        }
        else
        {
            FatigueCurves fatigue = area.Material.Fatigue!;
            damage = Portable.Exp(area.LnReferenceLife - fatigue.LnLife(min, max, temperatureK));
            hottestK = fatigue.HottestK;
        }

        if (damage >= area.OverloadCycles)
        {
            damage = area.OverloadCycles;
            Faults |= AreaFaults.Overload;
        }

        if (temperatureK > hottestK && max > 0)
        {
            Faults |= AreaFaults.AboveCurves;
        }

        Cycles += count * damage;
        Observer?.Booked(index, min, max, temperatureK, count * damage);
    }
}
