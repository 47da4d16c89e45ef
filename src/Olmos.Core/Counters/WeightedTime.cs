using Olmos.Core.Numerics;
using Olmos.Core.Plausibility;
using Olmos.Core.Tables;

namespace Olmos.Core.Counters;

/// <summary>Counts time at a rate that is interpolated from the signal, and held beyond the table's ends.</summary>
/// <param name="table">The rule.</param>
/// <param name="index">Its place in the tables.</param>
/// <param name="fullPower">The signal at full power, or zero if the tables do not say.</param>
internal sealed class WeightedTime(BlockTable table, int index, double fullPower) : Block(table, index)
{
    private const double HoursPerStep = EngineTables.StepSeconds / 3600;

    private readonly Curve _rates = table.Rows!;
    private double _sum;
    private double _highestRate;
    private int _steps;

    public override double Seen => _sum * HoursPerStep;

    public override void Begin()
    {
        _sum = _highestRate = _steps = 0;
        IsAboveTable = false;
    }

    public override void Step(long step, double value, int faults)
    {
        if (SignalChecks.AreMeasured(faults))
        {
            double rate = _rates.Held(value);
            _sum += rate;
            _steps++;
            _highestRate = rate > _highestRate ? rate : _highestRate;
            IsAboveTable |= value > _rates.X[_rates.X.Length - 1] + Rounding;
        }
    }

    public override double Missed(Hidden hidden)
    {
        double atFullPower = fullPower > 0 ? _rates.Held(fullPower) : Worst(_rates, double.MinValue);
        return hidden.Hours * Portable.Max(Portable.Max(atFullPower, _rates.Y[0]), _highestRate);
    }

    public override void Explain() => Tell(CountKind.Hours, -1, _steps * HoursPerStep, Seen);
}
