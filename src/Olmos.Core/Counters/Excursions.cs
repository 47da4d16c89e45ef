using Olmos.Core.Numerics;
using Olmos.Core.Plausibility;
using Olmos.Core.Tables;

namespace Olmos.Core.Counters;

/// <summary>
/// Counts each return to a high threshold by the lowest value since the last, so that the shutdown counts nothing. With
/// a table of peaks, the run's peak counts in place of the first rise.
/// </summary>
/// <param name="table">The rule.</param>
/// <param name="index">Its place in the tables.</param>
/// <param name="signal">What it counts on.</param>
/// <param name="lowestRunning">The lowest value that the signal has without a stop.</param>
internal sealed class Excursions(BlockTable table, int index, SignalTable signal, double lowestRunning)
    : Block(table, index)
{
    /// <summary>Nothing that a manual counts fits into a drop-out of two seconds.</summary>
    private const int HarmlessSteps = 4;

    /// <summary>
    /// How far out and back a throttle takes a signal in each further step, as a share of the threshold.
    /// </summary>
    private const double ReachPerStep = 0.03;

    private const double AtRest = double.MinValue;

    private readonly Curve _dips = table.Rows!;
    private readonly Curve? _peaks = table.Peaks;
    private double _sum;
    private double _lowest;
    private long _lowestStep;
    private double _peak;
    private long _peakStep;

    // Bridged drop-outs: the length of the one under way, what they may have hidden, and the peak that they allow.
    private int _bridgedSteps;
    private double _bridgedDips;
    private double _bridgedPeak;

    public override double Seen => _sum + OfPeak(_peak);

    public override void Begin()
    {
        _sum = _bridgedDips = _bridgedSteps = 0;
        _lowest = _peak = _bridgedPeak = AtRest;
        IsAboveTable = false;
    }

    public override void Step(long step, double value, int faults)
    {
        if ((faults & (int)SignalFaults.Interpolated) != 0)
        {
            _bridgedSteps++;
        }
        else if (_bridgedSteps > 0)
        {
            EndBridge(value);
        }

        if (value > _peak && SignalChecks.AreMeasured(faults))
        {
            _peak = value;
            _peakStep = step;
            IsAboveTable = _peaks != null && value > _peaks.X[_peaks.X.Length - 1] + Rounding;
        }

        if (value < _lowest)
        {
            _lowest = value;
            _lowestStep = step;
        }

        if (value >= Table.High - Rounding && _lowest != double.MaxValue)
        {
            bool isFirst = _lowest == AtRest;
            double count = isFirst && _peaks != null ? 0 : RowAt(_dips, _lowest, 0);
            _sum += count;
            Tell(
                _peaks == null ? CountKind.Cycle : CountKind.Dip,
                isFirst ? step : _lowestStep,
                isFirst ? value : _lowest,
                count
            );
            _lowest = double.MaxValue;
        }
    }

    public override double Missed(Hidden hidden)
    {
        double slam = Worst(_dips, _peaks == null ? lowestRunning : AtRest);
        double run = Worst(_peaks ?? _dips, AtRest);
        double first =
            _peaks != null ? (hidden.HasTakeOff ? run : OfPeak(_bridgedPeak)) - OfPeak(_peak)
            : _lowest == AtRest && (hidden.HasTakeOff || _bridgedPeak >= Table.High) ? run
            : 0;
        double slams = hidden.Slams + hidden.FurtherHours * CircuitsPerHour;
        double bridged = Portable.Min(_bridgedDips, Bounds.UnseenTime.MostSlams * slam);
        return Portable.Max(0, first) + hidden.Runs * run + slams * slam + bridged;
    }

    public override void Explain() => Tell(CountKind.Peak, _peakStep, _peak, OfPeak(_peak));

    /// <summary>The first row at or above a value.</summary>
    private static double RowAt(Curve rows, double value, double beyond)
    {
        for (int i = 0; i < rows.X.Length; i++)
        {
            if (value <= rows.X[i] + Rounding)
            {
                return rows.Y[i];
            }
        }

        return beyond;
    }

    private double OfPeak(double peak) =>
        _peaks == null || peak < Table.High - Rounding ? 0 : RowAt(_peaks, peak, Worst(_peaks, AtRest));

    private void EndBridge(double value)
    {
        double reach = (_bridgedSteps - HarmlessSteps) * ReachPerStep * Portable.Abs(Table.High);
        _bridgedSteps = 0;
        if (reach > 0)
        {
            _bridgedPeak = Portable.Max(_bridgedPeak, signal.InRange(value + reach));
            bool mayTurn = _lowest != AtRest || value + reach >= Table.High;
            _bridgedDips += mayTurn ? Worst(_dips, Portable.Max(value - reach, lowestRunning)) : 0;
        }
    }
}
