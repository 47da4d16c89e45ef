using Olmos.Core.Numerics;

namespace Olmos.Core.Plausibility;

/// <summary>
/// Tells a live sensor from a computed signal, which may stand exactly still without a fault. A sensor flickers to, fro
/// and to again by its last digits.
/// </summary>
/// <param name="largest">A larger change is no flicker.</param>
internal sealed class Flicker(double largest)
{
    private const int LooksOfFlicker = 3;
    private const int FlickersOfLiveSensor = 4;

    public bool IsLive;

    /// <summary>It has turned back by a little, which a computed signal seldom does.</summary>
    public bool MayBeLive;

    private double _lastChange;
    private bool _wasReversal;
    private int _flickers;

    // The last level that was held, and the least step between two: the last digit, if it is small enough to be one.
    private double _held;
    private double _digit = double.MaxValue;

    /// <summary>The recorder's last digit, or zero while that is not known.</summary>
    public double Digit => _digit < 3 * largest ? _digit : 0;

    /// <summary>The signal has stood at a level for longer than a slow recorder takes between two.</summary>
    public void Hold(double level)
    {
        double step = Portable.Abs(level - _held);
        _digit = step > largest / 100 && step < _digit ? step : _digit;
        _held = level;
    }

    /// <summary>The signal has changed after standing for so many looks: zero for its first reading.</summary>
    public void Note(double change, int looksStill)
    {
        bool isSmall = Portable.Abs(change) <= largest && Portable.Abs(_lastChange) <= largest;
        bool isReversal = isSmall && change * _lastChange < 0;
        MayBeLive |= isReversal;
        isReversal &= looksStill <= LooksOfFlicker;
        _flickers += isReversal && _wasReversal ? 1 : 0;
        IsLive = _flickers >= FlickersOfLiveSensor;
        _wasReversal = isReversal;
        _lastChange = looksStill > 0 ? change : 0;
    }

    public void Restart()
    {
        _digit = double.MaxValue;
        _held = _lastChange = _flickers = 0;
        IsLive = MayBeLive = _wasReversal = false;
    }
}
