namespace Olmos.Firmware.Store;

/// <summary>A maintenance action. The numbers are stored in the log and sent over the link.</summary>
internal enum ActionKind
{
    SetKey = 1,
    SetClock = 2,
    SetWiring = 3,
    SetTables = 4,
    SetEngine = 5,
    FitPart = 6,
    RemovePart = 7,

    /// <summary>The maintenance log has been downloaded, and its entries may be overwritten.</summary>
    Archive = 8,

    /// <summary>
    /// A maintainer has seen the exceedances up to a number. The log keeps it as <see cref="SetEngine"/>, with that
    /// number after the reason.
    /// </summary>
    Acknowledge = 9,
}
