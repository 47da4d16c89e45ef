namespace Olmos.Firmware.Hardware;

/// <summary>The unit's two outputs.</summary>
internal interface IPins
{
    void SetWatchdog(bool isHigh);

    void SetStatus(bool isLit);
}
