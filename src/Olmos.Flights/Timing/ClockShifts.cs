namespace Olmos.Flights.Timing;

/// <summary>Remembers how far the engine's time was from the recorder's clock, so that a run can be dated.</summary>
internal sealed class ClockShifts
{
    /// <summary>A clock that is set by more was wrong before, and not merely in another zone.</summary>
    private const double MostZoneChangeS = 25 * 3600;

    private readonly List<(double FromS, double ShiftS)> _shifts = [(double.NegativeInfinity, 0)];

    /// <summary>The time less the stamp, from the last row that was noted on.</summary>
    public double LatestS { get; private set; }

    /// <summary>A shift of NaN says that the clock was never set.</summary>
    public void Note(LogRow row, double shiftS)
    {
        if (Math.Abs(shiftS - LatestS) > MostZoneChangeS && shiftS < LatestS)
        {
            _shifts[^1] = (_shifts[^1].FromS, shiftS);
        }
        else
        {
            _shifts.Add((row.TimeS, shiftS));
        }

        LatestS = shiftS;
    }

    public double StampOf(double timeS) => timeS - _shifts.FindLast(shift => shift.FromS <= timeS).ShiftS;
}
