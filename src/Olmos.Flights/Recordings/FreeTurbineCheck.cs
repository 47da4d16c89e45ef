using Olmos.Input;
using Olmos.Input.Delimited;

namespace Olmos.Flights.Recordings;

/// <summary>
/// N2 is the core of a turbofan, but the power turbine of a helicopter or a turboprop, whose core is N1. Where the
/// model reads N2 as its core and does not read N1, this watches both for which they are.
/// </summary>
/// <param name="core">The column that is read as the core speed.</param>
/// <param name="other">The N1 beside it.</param>
internal sealed class FreeTurbineCheck(SignalColumn core, Column other)
{
    /// <summary>
    /// A fan turns at a quarter of the core's speed when that is half way to idle. A gas generator leads.
    /// </summary>
    private const double LeadPct = 35;

    /// <summary>A core moves by a third as much as its fan or more, and a governed turbine next to nothing.</summary>
    private const double MostGovernedSlope = 0.12;

    // A core may be steady in a climb while its fan speeds up, but at this speed it is never so far ahead of it.
    private const double GovernedPct = 96;
    private const double AheadPct = 15;

    private const double BelowIdlePct = 50;
    private const double AtPowerPct = 76;

    private int _leadingSamples;
    private int _samplesAhead;
    private bool _hasSeenStart;
    private bool _hasComeDown;
    private double _corePct = double.NaN;

    // Sums over the samples at power, of the other speed x and the core speed y.
    private (double Count, double X, double Y, double Xx, double Xy) _sums;

    public void Add(double corePct, double otherPct)
    {
        _corePct = double.IsNaN(corePct) ? _corePct : corePct;
        _hasSeenStart |= otherPct < LeadPct;
        _samplesAhead += otherPct > BelowIdlePct && _corePct > Math.Max(GovernedPct, otherPct + AheadPct) ? 1 : 0;
        _hasComeDown |= _sums.Count > 0 && _corePct < BelowIdlePct;
        _leadingSamples +=
            otherPct is > LeadPct and < BelowIdlePct && _sums.Count == 0 && _corePct > 1 && _corePct < otherPct ? 1 : 0;
        if (otherPct is > AtPowerPct and < 120 && _corePct is > 60 and < 120)
        {
            (double count, double x, double y, double xx, double xy) = _sums;
            _sums = (count + 1, x + otherPct, y + _corePct, xx + otherPct * otherPct, xy + otherPct * _corePct);
        }
    }

    /// <summary>The error to report, or null if the core speed behaves as one.</summary>
    public InputException? Verdict(Place header)
    {
        (double count, double x, double y, double xx, double xy) = _sums;
        double variance = xx / count - x * x / (count * count);
        double slope = (xy / count - x * y / (count * count)) / variance;
        bool isGoverned = variance > 4 && slope < MostGovernedSlope && _samplesAhead >= 5;
        bool isLed = _leadingSamples >= 3 && y / count > 80;

        // A core speed that froze in flight is as steady, but it follows no shutdown.
        return isLed || (isGoverned && (_hasComeDown || !_hasSeenStart))
            ? ColumnChoice.WhichIsTheCore(
                header,
                core.Signal.Name,
                core.Column,
                other,
                "it behaves like a free turbine"
            )
            : null;
    }
}
