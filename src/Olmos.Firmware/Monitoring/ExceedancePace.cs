using Olmos.Core.Limits;

namespace Olmos.Firmware.Monitoring;

/// <summary>
/// Says when a run's exceedances call for a checkpoint. A new one and a further level always do, and a run has only so
/// many of those. Each earns a few more for the growth and the end, so a signal that hovers cannot wear the flash out.
/// </summary>
internal sealed class ExceedancePace(ExceedanceLog? log)
{
    private const int SavesEarned = 16;

    /// <summary>Growth leaves this many for the ends.</summary>
    private const int SavesForEnds = 3;

    private const int LeastStepsBetween = 4;

    /// <summary>Flash lacks an exceedance, or one of its levels.</summary>
    public bool IsUrgent;

    public bool IsDue;

    // Summed over the records: now, and at the last checkpoint.
    private int _levels;
    private double _peaks;
    private int _savedLevels;
    private double _savedPeaks;
    private int _savedChanges;
    private int _savesLeft;

    public bool HasAny => log != null && log.Count > 0;

    public void EndRun() => _savedLevels = _savesLeft = 0;

    public void Look(int stepsSinceCheckpoint)
    {
        IsUrgent = IsDue = false;
        if (log == null || log.Count == 0)
        {
            return;
        }

        _levels = 0;
        _peaks = 0;
        bool isMuchLonger = false;
        for (int i = 0; i < log.Count; i++)
        {
            Exceedance record = log.Records[i];
            _levels += record.Level + 1;
            _peaks += record.Peak < 0 ? -record.Peak : record.Peak;
            isMuchLonger |= record.IsOpen && 3 * stepsSinceCheckpoint >= record.Steps[0];
        }

        bool hasGrown = stepsSinceCheckpoint >= LeastStepsBetween && (isMuchLonger || _peaks != _savedPeaks);
        IsUrgent = _levels != _savedLevels;
        IsDue = IsUrgent || (log.Changes != _savedChanges && _savesLeft > 0) || (hasGrown && _savesLeft > SavesForEnds);
    }

    /// <summary>Flash now holds what the last <see cref="Look"/> saw.</summary>
    public void Saved()
    {
        if (HasAny)
        {
            _savesLeft = IsUrgent
                ? SavesEarned
                : _savesLeft
                    + (
                        IsDue ? -1
                        : _savesLeft < SavesEarned ? 1
                        : 0
                    );
            _savedLevels = _levels;
            _savedPeaks = _peaks;
            _savedChanges = log!.Changes;
        }
    }
}
