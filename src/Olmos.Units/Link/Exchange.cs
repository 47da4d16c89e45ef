using Olmos.Core.Encoding;
using Olmos.Firmware.Link;

namespace Olmos.Units.Link;

/// <summary>Sends a request until its reply arrives. Every request may safely be carried out twice.</summary>
internal sealed class Exchange(ILine line)
{
    private const int Attempts = 5;

    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(1.5);

    /// <summary>An action may have a board check and write a whole table image.</summary>
    private static readonly TimeSpan ActionPatience = TimeSpan.FromSeconds(15);

    private readonly Framer _framer = new();
    private readonly byte[] _buffer = new byte[4096];
    private int _request = Random.Shared.Next();

    public string Name => line.Name;

    /// <param name="command">One of <see cref="Protocol"/>'s.</param>
    /// <param name="body">What the command takes.</param>
    /// <param name="sign">For a write: gives the signature of the message so far.</param>
    public (Outcome Outcome, ByteReader Body) Ask(int command, byte[] body, Func<byte[], byte[]>? sign = null)
    {
        byte[] message = [Protocol.Version, (byte)command, .. BitConverter.GetBytes(++_request), .. body];
        byte[] frame = Framer.Wrap([.. message, .. sign?.Invoke(message) ?? []]);
        for (int attempt = 0; attempt < Attempts; attempt++)
        {
            line.Write(frame);
            if (Await(message, command == Protocol.Apply ? ActionPatience : Patience) is { } reply)
            {
                return ((Outcome)reply[Protocol.HeaderBytes], new ByteReader(reply[(Protocol.HeaderBytes + 1)..]));
            }
        }

        string advice =
            command == Protocol.Apply
                ? ", so it is not known whether the action took place; look at its status before you repeat it"
                : $"; check its power, the cable, and that the port runs at {Protocol.BaudRate} baud";
        throw new LinkException($"{Name}: the unit does not answer{advice}");
    }

    /// <summary>A reply repeats its request's command and number, and has an outcome after them.</summary>
    private static bool Answers(byte[] reply, byte[] request) =>
        reply.Length > Protocol.HeaderBytes
        && reply[1] == (request[1] | Protocol.ReplyBit)
        && reply.AsSpan(2, 4).SequenceEqual(request.AsSpan(2, 4));

    private byte[]? Await(byte[] request, TimeSpan patience)
    {
        byte[]? found = null;
        while (found is null && line.Read(_buffer, ref patience) is > 0 and var count)
        {
            foreach (byte b in _buffer.AsSpan(0, count))
            {
                if (_framer.Take(b) is { } reply && Answers(reply, request))
                {
                    found ??= reply;
                }
            }
        }

        return found;
    }
}
