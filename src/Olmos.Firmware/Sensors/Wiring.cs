using Olmos.Core.Encoding;

namespace Olmos.Firmware.Sensors;

/// <summary>A unit's inputs. It names the core speed itself, so that runs are timed even without tables.</summary>
internal sealed class Wiring(Channel[] channels, int coreSpeed, double stopPct, double startPct)
{
    public const int MaxChannels = 16;

    public readonly Channel[] Channels = channels;
    public readonly int CoreSpeed = coreSpeed;
    public readonly double StopPct = stopPct;
    public readonly double StartPct = startPct;

    public static Wiring Read(ByteReader bytes)
    {
        var channels = new Channel[bytes.Choice(MaxChannels + 1)];
        for (int i = 0; i < channels.Length; i++)
        {
            channels[i] = Channel.Read(bytes);
        }

        var wiring = new Wiring(channels, bytes.Choice(channels.Length), bytes.Positive(), bytes.Positive());
        bytes.Require(wiring.StopPct < wiring.StartPct, "stop and start speeds out of order");
        return wiring;
    }

    public void Write(ByteWriter bytes)
    {
        bytes.Byte(Channels.Length);
        foreach (Channel channel in Channels)
        {
            channel.Write(bytes);
        }

        bytes.Byte(CoreSpeed);
        bytes.Number(StopPct);
        bytes.Number(StartPct);
    }

    /// <summary>The channel that carries a signal, or -1.</summary>
    public int Find(string signal)
    {
        int index = Channels.Length - 1;
        while (index >= 0 && Channels[index].Signal != signal)
        {
            index--;
        }

        return index;
    }
}
