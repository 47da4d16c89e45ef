using System;
using Olmos.Core.Numerics;

namespace Olmos.Core.Encoding;

/// <summary>
/// Reads little-endian fields and checks each one. Whatever the bytes, the only failure is a
/// <see cref="DamagedDataException"/>, and no array is allocated that the bytes could not fill.
/// </summary>
internal sealed class ByteReader(byte[] bytes, int offset, int count)
{
    public const int MaxTextLength = 48;

    /// <summary>No stored number is larger, so sums and products of a few of them stay finite.</summary>
    public const double MaxMagnitude = 1e30;

    private readonly int _end = offset + count;
    private int _at = offset;

    public ByteReader(byte[] whole)
        : this(whole, 0, whole.Length) { }

    public int Remaining => _end - _at;

    public void Require(bool condition, string cause)
    {
        if (!condition)
        {
            throw new DamagedDataException(cause + " at byte " + _at.ToString());
        }
    }

    public int Byte() => bytes[Take(1)];

    public bool Flag() => Choice(2) == 1;

    /// <summary>A byte that is below <paramref name="choices"/>.</summary>
    public int Choice(int choices)
    {
        int value = Byte();
        Require(value < choices, "an unknown kind");
        return value;
    }

    public int UInt16()
    {
        int at = Take(2);
        return bytes[at] | (bytes[at + 1] << 8);
    }

    public int Int32() => BitConverter.ToInt32(bytes, Take(4));

    public long Int64() => BitConverter.ToInt64(bytes, Take(8));

    /// <summary>A 16-bit count of items that take at least a byte each.</summary>
    public int Count(int least = 0)
    {
        int value = UInt16();
        Require(value >= least && value <= Remaining, "an impossible count");
        return value;
    }

    /// <summary>A 16-bit index that is below <paramref name="limit"/>.</summary>
    public int Index(int limit)
    {
        int value = UInt16();
        Require(value < limit, "an index out of range");
        return value;
    }

    /// <summary>An index, or -1 for none.</summary>
    public int OptionalIndex(int limit) => Index(limit + 1) - 1;

    public double Number() => Checked(BitConverter.ToDouble(bytes, Take(8)));

    public float Single() => (float)Checked(BitConverter.ToSingle(bytes, Take(4)));

    public double NonNegative()
    {
        double value = Number();
        Require(value >= 0, "a negative value");
        return value;
    }

    public double Positive()
    {
        double value = Number();
        Require(value > 0, "a value that is not positive");
        return value;
    }

    public double[] Numbers(int length)
    {
        Require(length <= Remaining / 8, "an impossible count");
        var values = new double[length];
        for (int i = 0; i < length; i++)
        {
            values[i] = Number();
        }

        return values;
    }

    /// <summary>A count, then that many numbers in strictly rising order.</summary>
    public double[] Rising(int least)
    {
        double[] values = Numbers(Count(least));
        for (int i = 1; i < values.Length; i++)
        {
            Require(values[i] > values[i - 1], "values out of order");
        }

        return values;
    }

    public Curve Curve(int leastPoints)
    {
        double[] x = Rising(leastPoints);
        return new Curve(x, Numbers(x.Length));
    }

    /// <summary>A count of characters, then those characters in UTF-8.</summary>
    public string Text(int maxLength = MaxTextLength)
    {
        int length = Byte();
        Require(length <= maxLength, "a name too long");
        var characters = new char[length];
        for (int i = 0; i < length; i++)
        {
            int first = Byte();
            characters[i] = (char)(
                first < 0x80 ? first
                : first < 0xE0 ? ((first & 0x1F) << 6) | (Byte() & 0x3F)
                : ((first & 0x0F) << 12) | ((Byte() & 0x3F) << 6) | (Byte() & 0x3F)
            );
            Require(IsStorable(characters[i]), "a character that no name may hold");
        }

        return length == 0 ? "" : new string(characters);
    }

    public byte[] Bytes(int length)
    {
        int at = Take(length);
        var copy = new byte[length];
        Array.Copy(bytes, at, copy, 0, length);
        return copy;
    }

    /// <summary>False for control characters, and for surrogates, which nanoCLR's strings do not keep intact.</summary>
    public static bool IsStorable(char c) => c >= ' ' && (c < 0x7F || c > 0x9F) && (c < 0xD800 || c > 0xDFFF);

    private double Checked(double value)
    {
        Require(
            Portable.IsFinite(value) && value <= MaxMagnitude && value >= -MaxMagnitude,
            "a number that is not finite or too large"
        );
        return value;
    }

    private int Take(int length)
    {
        Require(length >= 0 && length <= _end - _at, "the data end early");
        _at += length;
        return _at - length;
    }
}
