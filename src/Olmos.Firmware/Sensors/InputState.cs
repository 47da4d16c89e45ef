namespace Olmos.Firmware.Sensors;

/// <summary>An input's electrical state. The numbers are part of the link protocol.</summary>
internal enum InputState
{
    Good = 0,

    /// <summary>Shorted to ground, or open with a pull-down.</summary>
    AtLowRail = 1,

    /// <summary>Shorted to the supply, or open with a pull-up.</summary>
    AtHighRail = 2,

    /// <summary>The board could not read it.</summary>
    Unreadable = 3,
}
