using System;
using Olmos.Core.Numerics;

namespace Olmos.Core.Encoding;

/// <summary>Writes the fields that <see cref="ByteReader"/> reads.</summary>
internal sealed class ByteWriter(int capacity = 128)
{
    private byte[] _bytes = new byte[capacity];
    private int _length;

    public int Length => _length;

    public void Byte(int value)
    {
        Reserve(1);
        _bytes[_length++] = (byte)value;
    }

    public void Flag(bool value) => Byte(value ? 1 : 0);

    public void UInt16(int value)
    {
        if (value < 0 || value > 0xFFFF)
        {
            throw new ArgumentOutOfRangeException(nameof(value));
        }

        Byte(value);
        Byte(value >> 8);
    }

    public void OptionalIndex(int value) => UInt16(value + 1);

    public void Int32(int value) => Bytes(BitConverter.GetBytes(value));

    public void Int64(long value) => Bytes(BitConverter.GetBytes(value));

    public void Number(double value) => Bytes(BitConverter.GetBytes(value));

    public void Single(float value) => Bytes(BitConverter.GetBytes(value));

    public void Numbers(double[] values)
    {
        foreach (double value in values)
        {
            Number(value);
        }
    }

    /// <summary>A count, then the numbers.</summary>
    public void List(double[] values)
    {
        UInt16(values.Length);
        Numbers(values);
    }

    public void Curve(Curve curve)
    {
        List(curve.X);
        Numbers(curve.Y);
    }

    public void Text(string text)
    {
        Byte(text.Length);
        for (int i = 0; i < text.Length; i++)
        {
            int c = text[i];
            if (c >= 0x800)
            {
                Byte(0xE0 | (c >> 12));
            }

            if (c >= 0x80)
            {
                Byte((c >= 0x800 ? 0x80 : 0xC0) | ((c >> 6) & 0x3F));
            }

            Byte(c >= 0x80 ? 0x80 | (c & 0x3F) : c);
        }
    }

    public void Bytes(byte[] bytes)
    {
        Reserve(bytes.Length);
        Array.Copy(bytes, 0, _bytes, _length, bytes.Length);
        _length += bytes.Length;
    }

    /// <summary>Appends the CRC-32 of everything written so far.</summary>
    public void Checksum() => Int32((int)Crc32.Of(_bytes, 0, _length));

    /// <summary>Write nothing more after this: a buffer that is exactly full is handed over, not copied.</summary>
    public byte[] ToArray()
    {
        if (_length == _bytes.Length)
        {
            return _bytes;
        }

        var copy = new byte[_length];
        Array.Copy(_bytes, copy, _length);
        return copy;
    }

    private void Reserve(int more)
    {
        if (_length + more > _bytes.Length)
        {
            var larger = new byte[_length + more + _length / 2];
            Array.Copy(_bytes, larger, _length);
            _bytes = larger;
        }
    }
}
