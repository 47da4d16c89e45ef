using Olmos.Core.Numerics;
using Olmos.Core.Plausibility;
using Olmos.Core.Tables;

namespace Olmos.Core.Trend;

/// <summary>
/// Slides a window of five minutes over a run, half a minute at a time, and keeps the steadiest in cruise.
/// </summary>
internal sealed class CruiseSearch(EngineTables tables, TrendTable table, SignalChecks signals, TrendReading reading)
{
    private const int StepsPerLook = 4;
    private const int LooksPerSlice = 15;
    private const int Slices = 10;
    private const double StandardDayKpa = 101.325;

    // What is as much unrest as one percent of core speed. A fan moves about twice as far as the core, and a change of
    // the air shows a climb.
    private const double SpoolPct = 2;
    private const double IntakeK = 3;
    private const double TorquePct = 5;
    private const double PressureKpa = 3;

    private readonly RunTable _run = tables.Run;
    private readonly int _count = tables.SignalCount;

    // For each slice: the sum of each signal, NaN if it was not measured throughout; and the core speed's extremes.
    private readonly double[] _sums = new double[Slices * tables.SignalCount];
    private readonly double[] _lowestPct = new double[Slices];
    private readonly double[] _highestPct = new double[Slices];
    private int _looks;
    private long _nextStep;

    public void Begin()
    {
        reading.IsTaken = false;
        _looks = 0;
    }

    public void Step(long step)
    {
        if (step < _nextStep)
        {
            return;
        }

        // A gap, like anything else that is no cruise, starts the window again.
        _looks = step == _nextStep && IsCruise() ? _looks : 0;
        _nextStep = step + StepsPerLook;
        if (IsCruise())
        {
            Add(_looks / LooksPerSlice % Slices, isFirst: _looks % LooksPerSlice == 0);
            if (++_looks % LooksPerSlice == 0 && _looks >= Slices * LooksPerSlice)
            {
                Judge(step - (Slices * LooksPerSlice - 1) * StepsPerLook);
            }
        }
    }

    /// <summary>Drops what has since come into doubt, and corrects the rest. It may be called again later.</summary>
    public void Complete()
    {
        Doubts doubts = signals.Doubts;
        for (int i = 0; i < _count; i++)
        {
            bool isDoubted = (doubts.PastSignals & (1 << i)) != 0 || doubts.Faults[i] != 0;
            reading.Means[i] = isDoubted ? double.NaN : reading.Means[i];
            reading.IsTaken &= !(IsNeeded(i) && isDoubted);
        }

        if (!reading.IsTaken)
        {
            return;
        }

        double root = SignalTies.RootTheta(reading.Means[_run.Intake]);
        double kpa = table.Pressure < 0 ? StandardDayKpa : reading.Means[table.Pressure];
        double perDelta = 1 < kpa && kpa < double.MaxValue ? StandardDayKpa / kpa : double.NaN;
        for (int i = 0; i < _count; i++)
        {
            reading.Corrected[i] =
                reading.Means[i]
                * tables.Signals[i].Kind switch
                {
                    SignalKind.Speed => 1 / root,
                    SignalKind.GasTemperature => 1 / (root * root),
                    SignalKind.Torque => perDelta,
                    SignalKind.FuelFlow => perDelta / root,
                    _ => double.NaN,
                };
        }
    }

    private bool IsNeeded(int signal) => signal == _run.CoreSpeed || signal == _run.Intake || signal == table.Against;

    private bool IsCruise() =>
        signals.Values[_run.CoreSpeed] >= table.CruisePct
        && SignalChecks.AreMeasured(
            signals.Faults[_run.CoreSpeed] | signals.Faults[_run.Intake] | signals.Faults[table.Against]
        )
        && (
            _run.Airborne < 0
            || !signals.IsMeasured(_run.Airborne)
            || signals.Values[_run.Airborne] > _run.AirborneAbove
        );

    private void Add(int slice, bool isFirst)
    {
        double[] values = signals.Values;
        for (int i = 0, at = slice * _count; i < _count; i++, at++)
        {
            _sums[at] = (isFirst ? 0 : _sums[at]) + (signals.IsMeasured(i) ? values[i] : double.NaN);
        }

        double corePct = values[_run.CoreSpeed];
        _lowestPct[slice] = isFirst ? corePct : Portable.Min(corePct, _lowestPct[slice]);
        _highestPct[slice] = isFirst ? corePct : Portable.Max(corePct, _highestPct[slice]);
    }

    private void Judge(long firstStep)
    {
        // Half of the core speed's own range, so that noise counts less than a trend does.
        double unrestPct = (Extreme(_highestPct, 0, 1, 1) + Extreme(_lowestPct, 0, 1, -1)) / 2;
        for (int i = 0; i < _count; i++)
        {
            double scale = tables.Signals[i].Kind switch
            {
                SignalKind.Speed => i == _run.CoreSpeed ? 1 : SpoolPct,
                SignalKind.GasTemperature => SignalTies.UsualKPerPct,
                SignalKind.IntakeTemperature => IntakeK,
                SignalKind.Torque => TorquePct,
                SignalKind.Pressure => i == table.Pressure ? PressureKpa : 0,
                _ => 0,
            };
            double range = (Extreme(_sums, i, _count, 1) + Extreme(_sums, i, _count, -1)) / LooksPerSlice;
            unrestPct = scale > 0 ? Portable.Max(unrestPct, range / scale) : unrestPct;
        }

        if (unrestPct > table.SteadyPct || (reading.IsTaken && unrestPct >= reading.UnrestPct))
        {
            return;
        }

        reading.IsTaken = true;
        reading.FirstStep = firstStep;
        reading.UnrestPct = unrestPct;
        for (int i = 0; i < _count; i++)
        {
            double sum = 0;
            for (int at = i; at < _sums.Length; at += _count)
            {
                sum += _sums[at];
            }

            reading.Means[i] = sum / (Slices * LooksPerSlice);
        }
    }

    /// <summary>The highest of a column's numbers times a sign. NaN is passed over, as it fails every &lt;.</summary>
    private static double Extreme(double[] slices, int column, int width, double sign)
    {
        double lowest = Encoding.ByteReader.MaxMagnitude;
        for (int at = column; at < slices.Length; at += width)
        {
            lowest = -sign * slices[at] < lowest ? -sign * slices[at] : lowest;
        }

        return -lowest;
    }
}
