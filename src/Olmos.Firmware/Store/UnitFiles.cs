using Olmos.Firmware.Hardware;

namespace Olmos.Firmware.Store;

/// <summary>The records of a unit, which recovery reads together.</summary>
internal sealed class UnitFiles(IFlash flash, long seed)
{
    public readonly TwinRecord Setup = new(flash, "setup", RecordKind.Setup);
    public readonly TwinRecord Book = new(flash, "accounts", RecordKind.Accounts);
    public readonly Checkpoints Checkpoints = new(flash);
    public readonly HeldRuns Held = new(flash, seed);
    public readonly RingLog Runs = RingLog.OfRuns(flash);
    public readonly RingLog Actions = RingLog.OfActions(flash);
    public readonly RingLog Snapshots = RingLog.OfSnapshots(flash);

    private const string TrialName = "trial";

    /// <summary>Whether a new file can be written and read. If not, giving up old ones would gain nothing.</summary>
    public bool TakesNewFiles()
    {
        bool isWritten = Record.WriteVerified(flash, TrialName, new byte[] { 1 });
        Record.Discard(flash, TrialName);
        return isWritten;
    }

    /// <summary>
    /// Checkpoints and held runs stay for now: they go only once a book is saved that says that runs are missing.
    /// </summary>
    public void DiscardUnreadable()
    {
        Setup.DiscardUnreadable();
        Book.DiscardUnreadable();
        Runs.DiscardUnreadable();
        Actions.DiscardUnreadable();
        Snapshots.DiscardUnreadable();
    }
}
