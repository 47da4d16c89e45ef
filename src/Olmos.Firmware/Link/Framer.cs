using Olmos.Core.Encoding;

namespace Olmos.Firmware.Link;

/// <summary>
/// Frames as in HDLC: a message and its CRC-32 between two flag bytes, with any flag or escape byte inside escaped.
/// A flag always begins a new frame, so noise costs only the frame that it hits.
/// </summary>
internal sealed class Framer
{
    private const byte Flag = 0x7E;
    private const byte Escape = 0x7D;
    private const int EscapeMask = 0x20;

    private readonly byte[] _frame = new byte[Protocol.MaxMessageBytes + 4];
    private int _length;
    private bool _isEscaped;

    public static byte[] Wrap(byte[] message)
    {
        var checksummed = new ByteWriter(message.Length + 4);
        checksummed.Bytes(message);
        checksummed.Checksum();
        var frame = new ByteWriter(message.Length + 32);
        frame.Byte(Flag);
        foreach (byte b in checksummed.ToArray())
        {
            bool isSpecial = b == Flag || b == Escape;
            if (isSpecial)
            {
                frame.Byte(Escape);
            }

            frame.Byte(isSpecial ? b ^ EscapeMask : b);
        }

        frame.Byte(Flag);
        return frame.ToArray();
    }

    /// <summary>Takes a received byte, and returns the message that it completes, if any.</summary>
    public byte[]? Take(byte b)
    {
        if (b == Flag)
        {
            int length = _length;
            _length = 0;
            _isEscaped = false;
            bool isWhole =
                length >= Protocol.HeaderBytes + 4 && length <= _frame.Length && Crc32.IsIntact(_frame, length);
            return isWhole ? new ByteReader(_frame).Bytes(length - 4) : null;
        }

        if (b == Escape)
        {
            _isEscaped = true;
            return null;
        }

        if (_length < _frame.Length)
        {
            _frame[_length] = (byte)(_isEscaped ? b ^ EscapeMask : b);
        }

        _length += _length <= _frame.Length ? 1 : 0;
        _isEscaped = false;
        return null;
    }
}
