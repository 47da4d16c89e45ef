namespace Olmos.Firmware.Store;

/// <summary>What a record in flash holds. The numbers are stored.</summary>
internal enum RecordKind
{
    Setup = 1,
    Accounts = 2,
    Checkpoint = 3,
    Runs = 4,
    Actions = 5,
    HeldRuns = 6,
    Snapshots = 7,
}
