using Olmos.Analysis.Spectra;

namespace Olmos.Analysis.Cracks;

/// <summary>
/// Grows a crack through its cycles in their order, and allocates nothing while it does. Long runs of equal cycles, and
/// of blocks that each add next to nothing, are taken in jumps that lengthen the crack by at most
/// <see cref="LongestJump"/>.
/// </summary>
internal sealed class CycleStepper(CrackCase crack, GrowthEnd end)
{
    public const double LongestJump = 1e-4;

    // K/σ is worked out afresh once the crack has grown by this share, so that one cycle need not wait for the last.
    private const double Refresh = 1e-5;
    private const int LongRun = 16;

    private readonly GrowthRate _rate = crack.Rate;
    private readonly OverloadZone? _zone = crack.Retardation is { } model ? new OverloadZone(model) : null;
    private readonly double[] _marks = GrowthCurve.Marks(crack.InitialMm, end.SizeMm);
    private readonly List<(double Cycles, double SizeMm)> _points = new(GrowthCurve.Intervals + 1)
    {
        (0, crack.InitialMm),
    };
    private double _sizeMm = crack.InitialMm;
    private double _coefficient = crack.Geometry.Coefficient(crack.InitialMm);
    private double _refreshMm = crack.InitialMm;
    private double _cycles;
    private double _steps;

    // Summed apart from the size, in which slow growth would be lost to rounding.
    private double _blockMm;

    private bool IsDone => _points.Count > _marks.Length;

    /// <summary>Null if the end is not reached within <see cref="CrackGrowth.MostSteps"/>.</summary>
    public GrowthCurve? Run(Action<double>? progress = null)
    {
        // The first block starts without an overload, so its growth says nothing of the later ones'.
        Block();
        double jumped = 0;
        while (!IsDone && _steps < CrackGrowth.MostSteps)
        {
            double before = _blockMm;
            Block();
            if (IsDone)
            {
                break;
            }

            if (_blockMm <= GrowthCurve.SlowestMm * GrowthCurve.SlowestMm)
            {
                return new GrowthCurve(_points, new GrowthEnd(_sizeMm, GrowthStop.Arrest), Integration.CycleByCycle);
            }

            // The last jump went at the rate before it. The trapezoidal rule takes back what that overstated.
            _cycles -= jumped * crack.Loads.Count * Math.Max(0, 1 - before / _blockMm) / 2;
            jumped = Jump();
            progress?.Invoke((_points.Count - 1.0) / _marks.Length);
        }

        return IsDone ? new GrowthCurve(_points, end, Integration.CycleByCycle) : null;
    }

    private void Block()
    {
        _blockMm = 0;
        _steps += crack.Loads.Cycles.Length;
        foreach (ref readonly LoadCycle cycle in crack.Loads.Cycles.AsSpan())
        {
            double left = cycle.Count;
            if (left > LongRun)
            {
                Stride(cycle, left - 1);
                left = 1;
            }

            for (; left > 0 && !IsDone; left--)
            {
                double maxK = cycle.MaxMpa * _coefficient;
                double reduction = _zone?.Load(_sizeMm, cycle.TroughMpa * _coefficient, maxK) ?? 0;
                double count = Math.Min(left, 1);
                Advance(count, count * _rate.At(cycle.MinMpa * _coefficient - reduction, maxK - reduction));
            }

            if (IsDone)
            {
                return;
            }
        }
    }

    // The midpoint rule, in steps that are short against the crack and against the zone that retards it.
    private void Stride(in LoadCycle cycle, double left)
    {
        while (left > 0 && !IsDone)
        {
            bool isRetarded = _zone?.Load(_sizeMm, cycle.TroughMpa * _coefficient, cycle.MaxMpa * _coefficient) > 0;
            double longestMm = _sizeMm * LongestJump;
            longestMm = isRetarded ? Math.Clamp(_zone!.LengthMm / 500, longestMm / 1000, longestMm) : longestMm;
            double first = RateAt(cycle, _sizeMm);
            double stepMm = Math.Min(Math.Min(left * first, longestMm), end.SizeMm - _sizeMm);
            double rate = RateAt(cycle, _sizeMm + stepMm / 2);
            rate = rate > 0 ? rate : first;
            bool isLast = left * rate <= longestMm;
            double count = isLast ? left : longestMm / rate;
            Advance(count, isLast ? left * rate : longestMm);
            left -= count;
            _steps += 4;
        }
    }

    private double RateAt(in LoadCycle cycle, double sizeMm)
    {
        double coefficient = crack.Geometry.Coefficient(sizeMm);
        double reduction = _zone?.Reduction(sizeMm, cycle.MaxMpa * coefficient) ?? 0;
        return _rate.At(cycle.MinMpa * coefficient - reduction, cycle.MaxMpa * coefficient - reduction);
    }

    // Each block's highest peak renews the zone, so the next blocks repeat the last one.
    private double Jump()
    {
        double blockMm = _blockMm;
        double blocks = Math.Floor(Math.Min(_sizeMm * LongestJump, _marks[_points.Count - 1] - _sizeMm) / blockMm);
        _zone?.Shift(blocks * blockMm);
        Advance(blocks * crack.Loads.Count, blocks * blockMm);
        _blockMm = blockMm;
        return blocks;
    }

    private void Advance(double cycles, double growthMm)
    {
        double fromMm = _sizeMm;
        _sizeMm += growthMm;
        _blockMm += growthMm;
        if (_sizeMm >= _refreshMm)
        {
            PassMarks(fromMm, cycles);
        }

        _cycles += cycles;
    }

    private void PassMarks(double fromMm, double cycles)
    {
        while (!IsDone && _marks[_points.Count - 1] is var mark && mark <= _sizeMm)
        {
            _points.Add((_cycles + cycles * (mark - fromMm) / (_sizeMm - fromMm), mark));
        }

        if (!IsDone)
        {
            _coefficient = crack.Geometry.Coefficient(_sizeMm);
            _refreshMm = Math.Min(_sizeMm * (1 + Refresh), _marks[_points.Count - 1]);
        }
    }
}
