using Olmos.Core.Encoding;
using Olmos.Firmware.Sensors;

namespace Olmos.Core.Tests.Rig;

/// <summary>Flies ADC counts through the whole firmware, on whichever runtime this is.</summary>
internal static class RecordedFlight
{
    /// <param name="job">
    /// The table image, the wiring, the life used before, and then each step's counts for each channel.
    /// </param>
    /// <returns>The account book as it stands in flash afterwards, in hexadecimal.</returns>
    public static string Fly(ByteReader job)
    {
        byte[] image = job.Bytes(job.Int32());
        byte[] wiring = job.Bytes(job.Int32());
        Channel[] channels = Wiring.Read(new ByteReader(wiring)).Channels;
        var unit = new BenchUnit();
        unit.Board.Counts[0] = 0;
        unit.Commission(wiring, image, job.Number());
        while (job.Remaining > 0)
        {
            foreach (Channel channel in channels)
            {
                unit.Board.Counts[channel.Input] = job.UInt16();
            }

            unit.Loop.Turn();
        }

        return Check.Hex(unit.Board.File("accounts.b"));
    }
}
