using Olmos.Core.Encoding;
using Olmos.Firmware;
using Olmos.Firmware.Sensors;
using Olmos.Units.Virtual;

namespace Olmos.Emulation;

/// <summary>Packs a flight as the ADC counts that a unit would read, noise included.</summary>
internal static class FlightJob
{
    private const int StepsAfterFlight = 30;

    public static byte[] Of(byte[] image, Wiring wiring, double consumed, Waveform waveform)
    {
        var wiringBytes = new ByteWriter();
        wiring.Write(wiringBytes);
        var job = new ByteWriter();
        foreach (byte[] part in (byte[][])[image, wiringBytes.ToArray()])
        {
            job.Int32(part.Length);
            job.Bytes(part);
        }

        job.Number(consumed);
        var clock = new VirtualClock();
        var inputs = new SimulatedInputs(clock) { NoiseCounts = 1 };
        inputs.Play(waveform);
        for (int step = 0; step < 2 * waveform.Seconds + StepsAfterFlight; step++, clock.Sleep(UnitLoop.StepMs))
        {
            Array.ForEach(wiring.Channels, channel => job.UInt16(inputs.ReadAdc(channel.Input, 1)));
        }

        return job.ToArray();
    }
}
