using Olmos.Core.Tables;
using Olmos.Flights.Recordings;

namespace Olmos.Flights.Replays;

/// <summary>
/// What lies between one recording and the next. A recorder may begin a new file in the middle of a flight, and its
/// dates then show that the two are one.
/// </summary>
internal sealed class Seam(int signalCount)
{
    /// <summary>After longer, the recorder was off, and the engine may have been too.</summary>
    private const double LongestJoinS = 120;

    private readonly double[] _last = new double[signalCount];
    private DateTime? _nextUtc;
    private (double TimeS, long Step) _origin;
    private (int Steps, bool IsLost) _gap;

    /// <summary>The one being played; null for a mission.</summary>
    public Recording? Recording { get; private set; }

    /// <summary>When the step after the last was due.</summary>
    public DateTime? EndUtc { get; private set; }

    /// <summary>The samples have ended, and go on in the next recording.</summary>
    public bool IsJoined { get; private set; }

    public void Open(Recording? recording, DateTime? nextUtc) => (Recording, _nextUtc) = (recording, nextUtc);

    public void Begin(double timeS, long step) => (_origin, IsJoined) = ((timeS, step), false);

    public void Note(double[] samples)
    {
        if (_nextUtc is not null)
        {
            samples.CopyTo(_last, 0);
        }
    }

    public void End(long step)
    {
        EndUtc = Recording?.UtcOf(_origin.TimeS + (step - _origin.Step) * EngineTables.StepSeconds);
        double gapS = (_nextUtc - EndUtc)?.TotalSeconds ?? double.NaN;
        IsJoined = gapS is >= -2 and <= LongestJoinS;
        _gap = IsJoined
            ? ((int)Math.Round(Math.Max(0, gapS) / EngineTables.StepSeconds), gapS > 2 * Recording!.PeriodsS[0])
            : default;
    }

    /// <summary>The last samples hold until the next were due. Any more time is a drop-out.</summary>
    public IEnumerable<double[]> StepsBetween() =>
        Enumerable.Repeat<double[]>([.. _last.Select(value => _gap.IsLost ? double.NaN : value)], _gap.Steps);
}
