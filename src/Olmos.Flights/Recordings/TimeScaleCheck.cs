namespace Olmos.Flights.Recordings;

/// <summary>
/// Finds times without a unit that are not seconds. Read as seconds, minutes make the core run through one band of
/// speed after another faster than any spool can.
/// </summary>
/// <param name="fastestPctPerS">The core speed's rate limit.</param>
internal sealed class TimeScaleCheck(double fastestPctPerS)
{
    private const double BandPct = 10;

    private int _band = int.MinValue;
    private int _direction;
    private double _beforeBandS;
    private double _enteredS;
    private double _lastS;
    private int _fast;
    private int _slow;

    public bool IsTooFast => _fast >= 2 && _fast > _slow;

    public void Add(double timeS, double corePct)
    {
        int band = (int)Math.Clamp(corePct / BandPct, 0, 12);
        if (band != _band)
        {
            // Only a band that is entered and left the same way counts, which a step or a spike never does.
            int direction = Math.Sign(band - (long)_band);
            if (direction == _direction)
            {
                bool isFast = BandPct > fastestPctPerS * (_lastS + timeS - _beforeBandS - _enteredS) / 2;
                _fast += isFast ? 1 : 0;
                _slow += isFast ? 0 : 1;
            }

            _direction = _band == int.MinValue ? 0 : direction;
            (_band, _beforeBandS, _enteredS) = (band, _lastS, timeS);
        }

        _lastS = timeS;
    }
}
