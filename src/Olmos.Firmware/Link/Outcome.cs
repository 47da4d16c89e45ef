namespace Olmos.Firmware.Link;

/// <summary>The first byte of every reply. The numbers are part of the link protocol.</summary>
internal enum Outcome
{
    Done = 0,
    UnknownVersion = 1,
    UnknownCommand = 2,

    /// <summary>The request, or what was staged, does not parse. The cause follows as text.</summary>
    Malformed = 3,

    WrongSignature = 4,
    EngineRunning = 5,
    NoKey = 6,

    /// <summary>Another action has taken place since the ground last looked.</summary>
    OutOfTurn = 7,

    /// <summary>What is staged is not what the request names.</summary>
    NotStaged = 8,

    FlashFailed = 9,
    ActionLogFull = 10,
    UnknownPart = 11,
    PositionTaken = 12,
    PositionEmpty = 13,
    SerialInUse = 14,
    OutOfMemory = 15,

    /// <summary>The log shows more life for the part than is offered. The figures follow.</summary>
    LessLife = 16,

    /// <summary>The engine is to change under parts that are still fitted.</summary>
    PartsFitted = 17,

    /// <summary>Files that the action depends on are there, but cannot be read at present.</summary>
    Unreadable = 18,

    /// <summary>A part cannot be held against the maintenance log, since some of that cannot be read.</summary>
    LogUnreadable = 19,

    /// <summary>No exceedance that waits to be acknowledged has that number.</summary>
    UnknownExceedance = 20,
}
