namespace Olmos.Firmware.Sensors;

/// <summary>How an input's volts or hertz become a signal. The numbers are stored in the wiring.</summary>
internal enum SensorKind
{
    /// <summary>An ADC channel, with a curve from volts to the signal's unit.</summary>
    Linear = 0,

    /// <summary>
    /// An ADC channel behind a cold-junction-compensated amplifier, with a curve from volts to the thermocouple's mV.
    /// </summary>
    TypeK = 1,

    /// <summary>An ADC channel on a platinum probe, with a curve from volts to R/R0.</summary>
    Platinum = 2,

    /// <summary>A pulse counter, with a curve from hertz to the signal's unit.</summary>
    Pulses = 3,
}
