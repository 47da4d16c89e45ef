// Declarations of nanoFramework.System.Device.Adc 1.1.24.
namespace System.Device.Adc;

public class AdcController
{
    public extern AdcChannel OpenChannel(int channelNumber);
}

public class AdcChannel
{
    public extern int ReadValue();
}
