namespace Olmos.Firmware.Store;

/// <summary>What reading a file showed.</summary>
internal enum FileState
{
    /// <summary>Or empty, as a power cut leaves it.</summary>
    Absent,

    Good,

    /// <summary>It was read, and is not what it should be.</summary>
    Damaged,

    /// <summary>The read failed, so the file may well be good.</summary>
    Unreadable,
}
