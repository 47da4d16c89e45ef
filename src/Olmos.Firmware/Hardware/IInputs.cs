namespace Olmos.Firmware.Hardware;

/// <summary>The unit's measuring inputs. Either method may throw.</summary>
internal interface IInputs
{
    /// <summary>The sum of so many raw conversions, each 0 to 4095.</summary>
    int ReadAdc(int channel, int conversions);

    /// <summary>The rising edges counted on a pin so far, and the time in seconds at which that count held.</summary>
    long ReadPulses(int pin, out double seconds);
}
