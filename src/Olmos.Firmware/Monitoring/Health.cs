using System;

namespace Olmos.Firmware.Monitoring;

/// <summary>What about the unit needs attention. The numbers are part of the link protocol.</summary>
[Flags]
internal enum Health
{
    Good = 0,
    NoTables = 1,
    TablesDamaged = 2,
    NoWiring = 4,

    /// <summary>The tables need a signal that the wiring does not have.</summary>
    SignalNotWired = 8,

    /// <summary>An input is at a rail or cannot be read.</summary>
    InputFault = 16,

    AccountsUnknown = 32,
    LifeExpired = 64,
    LastRunEstimated = 128,

    /// <summary>A write to flash has failed and has not been made good yet.</summary>
    FlashFailing = 256,

    NoKey = 512,
    ActionLogFull = 1024,

    /// <summary>An exception was caught, or samples were missed, since power-up.</summary>
    LoopFault = 2048,

    /// <summary>The accounts, or a file that they depend on, cannot be read. Runs are held until they can.</summary>
    AccountsUnreadable = 4096,

    /// <summary>There is an exceedance that no maintainer has acknowledged.</summary>
    LimitExceeded = 8192,
}
