using System;
using Olmos.Core.Numerics;

namespace Olmos.Core.Rainflow;

/// <summary>The turning points that have not closed a cycle yet, and the four-point rule that closes them.</summary>
internal sealed class Residue
{
    /// <summary>As a capacity: grow as needed. For the ground, where allocation is allowed.</summary>
    public const int Unbounded = 0;

    /// <summary>A cycle takes the highest temperature between its turning points, not that at its maximum.</summary>
    public bool TracksHighest;

    /// <summary>Set when a point did not fit and the count became an upper bound. The owner clears it.</summary>
    public bool HasOverflowed;

    public readonly bool IsUnbounded;

    private ICycleSink _sink;
    private double[] _value;

    // Per point: its temperature or, when tracking the highest, the highest on the leg that leads to it.
    private double[] _kelvin;
    private int _count;

    // The first so many points are known to close no cycle among themselves.
    private int _settled;

    public Residue(int capacity, bool tracksHighest, ICycleSink sink)
    {
        TracksHighest = tracksHighest;
        _sink = sink;
        IsUnbounded = capacity == Unbounded;

        // One spare place lets CountClosed repeat the highest point.
        _value = new double[(IsUnbounded ? 64 : capacity) + 1];
        _kelvin = new double[_value.Length];
    }

    /// <summary>Becomes a copy of another residue of the same capacity, with the same sink.</summary>
    public void CopyFrom(Residue other)
    {
        TracksHighest = other.TracksHighest;
        _sink = other._sink;
        _count = other._count;
        _settled = other._settled;
        Array.Copy(other._value, _value, _count);
        Array.Copy(other._kelvin, _kelvin, _count);
    }

    /// <summary>The most numbers that <see cref="Save"/> writes.</summary>
    public static int SavedLength(int capacity) => 3 + 2 * capacity;

    /// <summary>Writes the points from a place in <paramref name="state"/>, and returns the next place.</summary>
    public int Save(double[] state, int at)
    {
        state[at++] = _count;
        state[at++] = _settled;
        state[at++] = HasOverflowed ? 1 : 0;
        Array.Copy(_value, 0, state, at, _count);
        Array.Copy(_kelvin, 0, state, at + _count, _count);
        return at + 2 * _count;
    }

    public int Load(double[] state, int at)
    {
        _count = (int)state[at++];
        _settled = (int)state[at++];
        HasOverflowed = state[at++] != 0;
        Array.Copy(state, at, _value, 0, _count);
        Array.Copy(state, at + _count, _kelvin, 0, _count);
        return at + 2 * _count;
    }

    public void Clear() => _count = _settled = 0;

    /// <summary>The turning points, oldest first.</summary>
    public int Length => _count;

    public double At(int index) => _value[index];

    public void Push(double value, double temperatureK, double legK)
    {
        if (_count == _value.Length - 1 && !CloseOne())
        {
            MakeRoom();
        }

        _value[_count] = value;
        _kelvin[_count++] = TracksHighest ? legK : temperatureK;
    }

    /// <summary>
    /// Pushes many points without temperatures into an unbounded residue, counting each cycle as it closes.
    /// </summary>
    public void PushAll(double[] points, int pointCount)
    {
        CloseAll();
        while (_count + pointCount >= _value.Length)
        {
            MakeRoom();
        }

        double[] value = _value;
        int count = _count;
        for (int i = 0; i < pointCount; i++)
        {
            double d = points[i];
            for (; count >= 3; count -= 2)
            {
                double b = value[count - 2];
                double c = value[count - 1];
                if (b > c ? d < b || value[count - 3] > c : d > b || value[count - 3] < c)
                {
                    break;
                }

                _sink.Add(b > c ? c : b, b > c ? b : c, 0, 1);
            }

            value[count++] = d;
        }

        _count = _settled = count;
    }

    /// <summary>Counts the oldest closed cycle, if there is one, and says whether there was.</summary>
    public bool CloseOne()
    {
        double[] value = _value;
        for (int d = _settled < 3 ? 3 : _settled; d < _count; d++)
        {
            double b = value[d - 2];
            double c = value[d - 1];
            if (b > c ? value[d - 3] <= c && value[d] >= b : value[d - 3] >= c && value[d] <= b)
            {
                Count(d - 2, 1);
                RemovePair(d - 2);
                return true;
            }
        }

        _settled = _count;
        return false;
    }

    public void CloseAll()
    {
        while (CloseOne()) { }
    }

    /// <summary>Counts each remaining range as half a cycle, and empties the residue.</summary>
    public void CountHalves()
    {
        for (int i = 0; i + 1 < _count; i++)
        {
            Count(i, 0.5);
        }

        _count = _settled = 0;
    }

    /// <summary>
    /// Counts the residue as one turn of an endless repetition, from its highest point round to that point again,
    /// and empties it. Every cycle is then whole.
    /// </summary>
    /// <param name="gate">Where the end meets the start, a smaller reversal is ignored.</param>
    /// <param name="tailK">The highest temperature since the last point.</param>
    public void CountClosed(double gate, double tailK)
    {
        int length = _count;
        _count = _settled = 0;
        if (length < 2)
        {
            return;
        }

        if (TracksHighest)
        {
            _kelvin[0] = Portable.Max(_kelvin[0], tailK);
        }

        RotateHighestToFront(length);
        double[] value = _value;
        value[length] = value[0];
        _kelvin[length] = _kelvin[0];
        int top = 0;
        for (int next = 1; next <= length; next++)
        {
            double point = value[next];
            double kelvin = _kelvin[next];
            bool goesOn = top == 0 ? point >= value[0] : (value[top] - value[top - 1]) * (point - value[top]) >= 0;
            if (!goesOn)
            {
                top++;
            }
            else if (TracksHighest || point == value[top])
            {
                kelvin = Portable.Max(kelvin, _kelvin[top]);
            }

            value[top] = point;
            _kelvin[top] = kelvin;
            while (top >= 2 && (value[top - 2] > value[top - 1] ? point >= value[top - 2] : point <= value[top - 2]))
            {
                // The largest cycle goes right round the history, so both of its legs lie between its turning points.
                if (TracksHighest && top == 2)
                {
                    _kelvin[1] = Portable.Max(_kelvin[1], _kelvin[2]);
                }

                if (Range(top - 2) >= gate)
                {
                    Count(top - 2, 1);
                }

                _count = top + 1;
                RemovePair(top - 2);
                top -= 2;
            }
        }

        _count = _settled = 0;
    }

    private double Range(int first) =>
        _value[first] > _value[first + 1] ? _value[first] - _value[first + 1] : _value[first + 1] - _value[first];

    private void Count(int first, double count)
    {
        double b = _value[first];
        double c = _value[first + 1];
        if (b > c)
        {
            _sink.Add(c, b, _kelvin[TracksHighest ? first + 1 : first], count);
        }
        else
        {
            _sink.Add(b, c, _kelvin[first + 1], count);
        }
    }

    private void RemovePair(int first)
    {
        double[] value = _value;
        double[] kelvin = _kelvin;
        if (TracksHighest)
        {
            kelvin[first + 2] = Portable.Max(kelvin[first + 2], Portable.Max(kelvin[first], kelvin[first + 1]));
        }

        _count -= 2;
        for (int i = first; i < _count; i++)
        {
            value[i] = value[i + 2];
            kelvin[i] = kelvin[i + 2];
        }

        _settled = first;
    }

    /// <summary>
    /// A residue's ranges grow and then shrink, so its smallest are at the ends. Dropping a pair there can hide at
    /// most one crossing of the span of the four points around it, so a whole cycle of that span is an upper bound.
    /// </summary>
    private void MakeRoom()
    {
        if (IsUnbounded)
        {
            _value = Doubled(_value);
            _kelvin = Doubled(_kelvin);
            return;
        }

        int first = Range(2) < Range(_count - 4) ? 0 : _count - 4;
        double min = _value[first],
            max = min,
            hottestK = 0;
        for (int i = first; i < first + 4; i++)
        {
            min = Portable.Min(min, _value[i]);
            max = Portable.Max(max, _value[i]);
            hottestK = Portable.Max(hottestK, _kelvin[i]);
        }

        _sink.Add(min, max, hottestK, 1);
        _kelvin[first] = _kelvin[first + 3] = hottestK;
        RemovePair(first + 1);
        HasOverflowed = true;
    }

    private static double[] Doubled(double[] values)
    {
        var larger = new double[2 * values.Length];
        Array.Copy(values, larger, values.Length);
        return larger;
    }

    private void RotateHighestToFront(int length)
    {
        int highest = 0;
        for (int i = 1; i < length; i++)
        {
            if (_value[i] > _value[highest])
            {
                highest = i;
            }
        }

        Reverse(0, highest - 1);
        Reverse(highest, length - 1);
        Reverse(0, length - 1);
    }

    private void Reverse(int first, int last)
    {
        for (; first < last; first++, last--)
        {
            double value = _value[first],
                kelvin = _kelvin[first];
            _value[first] = _value[last];
            _kelvin[first] = _kelvin[last];
            _value[last] = value;
            _kelvin[last] = kelvin;
        }
    }
}
