using System;
using System.Device.Adc;
using Olmos.Firmware.Hardware;

namespace Olmos.Firmware.Boards;

/// <summary>The ADC, whose channels open on first use, and the board's pulse counters.</summary>
internal sealed class BoardInputs : IInputs
{
    private const int MostChannels = 20;

    private readonly AdcController _adc = new();
    private readonly AdcChannel?[] _channels = new AdcChannel?[MostChannels];
    private readonly Board _board = new();

    public int ReadAdc(int channel, int conversions)
    {
        AdcChannel open = _channels[channel] ??= _adc.OpenChannel(channel);
        int sum = 0;
        for (int i = 0; i < conversions; i++)
        {
            sum += open.ReadValue();
        }

        return sum;
    }

    public long ReadPulses(int pin, out double seconds) => _board.ReadPulses(pin, out seconds);

    /// <summary>
    /// 64 bits from the runtime's random source, which is the chip's own generator where it has one, and the clock.
    /// </summary>
    public long Noise()
    {
        long noise = DateTime.UtcNow.Ticks;
        var random = new Random();
        for (int i = 0; i < 64; i++)
        {
            noise = noise * 6364136223846793005 + random.Next();
            try
            {
                noise += ReadAdc(0, 1);
            }
            catch (Exception)
            {
                // The other two sources remain.
            }
        }

        return noise;
    }
}
