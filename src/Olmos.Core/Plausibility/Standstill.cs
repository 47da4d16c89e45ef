namespace Olmos.Core.Plausibility;

/// <summary>For how long a group of signals has stood still together, and whether that is unlike them.</summary>
/// <param name="leastLooks">A shorter standstill means nothing.</param>
internal sealed class Standstill(int leastLooks)
{
    /// <summary>An odd standstill is this many times as long as any other.</summary>
    private const int OverLongest = 4;

    // And before it, they changed in this share of about the last 16 looks. Less will do after five minutes.
    private const double Lively = 0.7;
    private const double Stirring = 0.2;
    private const int LooksOfLongStandstill = 150;
    private const int LooksRemembered = 16;

    public int Looks;

    private double _liveliness;
    private int _looksLived;
    private int _longestLooks;

    public bool IsSudden => StandsOut && _liveliness >= Lively;

    public bool IsOdd => StandsOut && _liveliness >= (Looks < LooksOfLongStandstill ? Lively : Stirring);

    /// <summary>Twelve seconds are enough for signals that have hardly ever stood for one look.</summary>
    public bool IsUnheardOf => Looks >= 6 && _longestLooks <= 1 && _looksLived == LooksRemembered && _liveliness > 0.97;

    private bool StandsOut => Looks >= leastLooks && IsLongest(Looks) && _looksLived > LooksRemembered / 4;

    public bool IsLongest(int looks) => looks >= OverLongest * _longestLooks;

    /// <summary>One of the signals has changed.</summary>
    /// <param name="wasHealthy">Any standstill that this ends is what these signals do.</param>
    /// <param name="isByThrottle">That says little of them at rest, and counts only until more is known.</param>
    public void Move(bool wasHealthy, bool isByThrottle)
    {
        if (Looks > 0 && wasHealthy)
        {
            _longestLooks = Looks > _longestLooks ? Looks : _longestLooks;
            _liveliness *= Looks < LooksRemembered ? 1 - (double)Looks / LooksRemembered : 0;
        }

        Looks = 0;
        if (!isByThrottle || _looksLived < LooksRemembered / 2)
        {
            _looksLived += _looksLived < LooksRemembered ? 1 : 0;
            _liveliness += (1 - _liveliness) / _looksLived;
        }
    }

    public void Restart() => _liveliness = Looks = _looksLived = _longestLooks = 0;
}
