using Olmos.Core.Materials;
using Olmos.Core.Materials.Growth;
using Olmos.Core.Numerics;
using Olmos.Core.Rainflow;
using Olmos.Core.Tables;

namespace Olmos.Core.Damage;

/// <summary>Sums one area's cycles over a run, in reference cycles (Köhl, figure 5).</summary>
internal sealed class AreaDamage(AreaTable area, int index = 0) : ICycleSink
{
    /// <summary>No take-off of a sound engine does this much.</summary>
    public const double GrossDamage = 12;

    /// <summary>
    /// A bound is at most so many times what it bounds, and one cycle: a doubt must not use up a part.
    /// </summary>
    private const double MostBoundFactor = 30;

    public double Cycles;

    // Of the closed cycles that each did more than GrossDamage: their damage, and how many they are.
    public double GrossCycles;
    public double GrossCount;

    public AreaFaults Faults;
    public bool IsPropagating;
    public ICycleObserver? Observer;

    /// <summary>Set where the consumed life is not known.</summary>
    public IUnknownCrack? UnknownCrack;

    /// <summary>What the cycles of the last preview, closed and open, would do more with that crack.</summary>
    public double CrackExcess;

    private double _closedExcess;
    private double _geometry;
    private double _addedK;
    private double _cyclesPerMm;

    // The closed cycles' ends and temperatures, each weighted by its damage.
    private double _minSum;
    private double _maxSum;
    private double _kelvinSum;

    // While open cycles are previewed: their sum, and how far each is widened.
    private bool _isPreview;
    private double _previewed;
    private double _upMpa;
    private double _downMpa;
    private double _warmerK;

    // The sums and the faults at the last Mark.
    private readonly double[] _marked = new double[7];
    private AreaFaults _markedFaults;

    /// <summary>Starts from nothing, with the regime and the crack's state of this life.</summary>
    public void Latch(double consumedCycles)
    {
        Clear();
        Hold(consumedCycles);
    }

    public void Clear()
    {
        Cycles = GrossCycles = GrossCount = _minSum = _maxSum = _kelvinSum = _closedExcess = 0;
        Faults = AreaFaults.None;
    }

    /// <summary>Remembers the sums, so that <see cref="Rewind"/> can take back the cycles that follow.</summary>
    public void Mark()
    {
        double[] marked = _marked;
        marked[0] = Cycles;
        marked[1] = GrossCycles;
        marked[2] = GrossCount;
        marked[3] = _minSum;
        marked[4] = _maxSum;
        marked[5] = _kelvinSum;
        marked[6] = _closedExcess;
        _markedFaults = Faults;
    }

    public void Rewind()
    {
        double[] marked = _marked;
        Cycles = marked[0];
        GrossCycles = marked[1];
        GrossCount = marked[2];
        _minSum = marked[3];
        _maxSum = marked[4];
        _kelvinSum = marked[5];
        _closedExcess = marked[6];
        Faults = _markedFaults;
    }

    /// <summary>Sets the regime and the crack's state for the cycles that follow.</summary>
    public void Hold(double consumedCycles)
    {
        Faults &= ~AreaFaults.PastCrackTable;
        IsPropagating = area.IsPropagating(consumedCycles);
        if (IsPropagating)
        {
            CrackTable crack = area.Crack!;
            _geometry = crack.Geometry.Held(consumedCycles);
            _addedK = crack.AddedK.Held(consumedCycles);
            _cyclesPerMm = crack.CyclesPerMm.Held(consumedCycles);
            if (consumedCycles > crack.DysfunctionCycles)
            {
                Faults |= AreaFaults.PastCrackTable;
            }
        }
    }

    public void Add(double min, double max, double temperatureK, double count)
    {
        double damage = Of(min, max, temperatureK);
        if (_upMpa + _downMpa + _warmerK > 0)
        {
            _previewed += count * Widening(min, max, temperatureK, damage);
            return;
        }

        if (damage >= area.OverloadCycles)
        {
            Faults |= AreaFaults.Overload;
        }

        double hottestK = IsPropagating ? area.Material.Growth!.HottestK : area.Material.Fatigue!.HottestK;
        if (temperatureK > hottestK && max > 0)
        {
            Faults |= AreaFaults.AboveCurves;
        }

        if (UnknownCrack != null)
        {
            double excess = count * UnknownCrack.Excess(min, max, temperatureK, damage);
            CrackExcess += excess;
            _closedExcess += _isPreview ? 0 : excess;
        }

        damage *= count;
        if (_isPreview)
        {
            _previewed += damage;
            return;
        }

        Cycles += damage;
        if (damage > GrossDamage)
        {
            GrossCycles += damage;
            GrossCount += count;
        }

        _minSum += damage * min;
        _maxSum += damage * max;
        _kelvinSum += damage * temperatureK;
        Observer?.Booked(index, min, max, temperatureK, damage);
    }

    /// <summary>Until <see cref="EndPreview"/>, cycles are added to a copy of the sum.</summary>
    public void BeginPreview()
    {
        _isPreview = true;
        _previewed = Cycles;
        CrackExcess = _closedExcess;
    }

    /// <summary>
    /// Until <see cref="EndPreview"/>, sums what cycles would do more if they were wider and warmer. The closed cycles
    /// are no longer known one by one, and their mean stands for them.
    /// </summary>
    public void BeginWidening(double upMpa, double downMpa, double warmerK)
    {
        _upMpa = upMpa;
        _downMpa = downMpa;
        _warmerK = warmerK;
        _previewed = 0;
        if (Cycles > 0)
        {
            double min = _minSum / Cycles;
            double max = _maxSum / Cycles;
            double temperatureK = _kelvinSum / Cycles;
            double damage = Of(min, max, temperatureK);
            double share = damage > 0 ? Widening(min, max, temperatureK, damage) / damage : 1;
            _previewed = Cycles * Portable.Min(share, MostBoundFactor);
        }
    }

    public double EndPreview()
    {
        _isPreview = false;
        _upMpa = _downMpa = _warmerK = 0;
        return _previewed;
    }

    /// <summary>
    /// The damage of a cycle that is only feared, as the bound of one that does <paramref name="known"/>.
    /// </summary>
    public double Bounded(double min, double max, double temperatureK, double known) =>
        max <= min ? 0 : Portable.Min(Of(min, max, temperatureK), MostBoundFactor * known + 1);

    /// <summary>The damage of one cycle, which is not booked.</summary>
    public double Of(double min, double max, double temperatureK)
    {
        double damage;
        if (IsPropagating)
        {
            GrowthCurves growth = area.Material.Growth!;
            double lnRate = growth.LnRate(_geometry * min + _addedK, _geometry * max + _addedK, temperatureK);
            damage =
                lnRate == GrowthLaw.Fracture || max >= area.Material.StrengthMpa(temperatureK)
                    ? area.OverloadCycles
                    : Portable.Exp(lnRate) * _cyclesPerMm;
        }
        else
        {
            damage = Portable.Exp(area.LnReferenceLife - area.Material.Fatigue!.LnLife(min, max, temperatureK));
        }

        return damage >= area.OverloadCycles ? area.OverloadCycles : damage;
    }

    private double Widening(double min, double max, double temperatureK, double damage)
    {
        double wider = Bounded(min - _downMpa, max + _upMpa, temperatureK + _warmerK, damage);
        return Portable.Max(0, wider - damage);
    }
}
