// Declarations of nanoFramework.Hardware.Esp32 1.6.40.
namespace nanoFramework.Hardware.Esp32;

public enum DeviceFunction
{
    COM2_TX,
    COM2_RX,
}

public static class Configuration
{
    public static extern void SetPinFunction(int pin, DeviceFunction value);
}
