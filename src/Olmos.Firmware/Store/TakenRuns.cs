using System.Collections;
using Olmos.Core.Encoding;

namespace Olmos.Firmware.Store;

/// <summary>How many runs of each stand-in a book has taken. It matters only until the stand-ins are deleted.</summary>
internal sealed class TakenRuns
{
    private readonly ArrayList _marks = new();

    public int Of(long standIn) => Find(standIn) is Mark mark ? mark.Runs : 0;

    public void Note(long standIn, int runs)
    {
        if (Find(standIn) is Mark mark)
        {
            mark.Runs = runs;
        }
        else
        {
            _marks.Add(new Mark { StandIn = standIn, Runs = runs });
        }
    }

    public void Clear() => _marks.Clear();

    /// <summary>From the end of a book, which has nothing there unless it has taken runs.</summary>
    public void Read(ByteReader bytes)
    {
        for (int left = bytes.Remaining > 0 ? bytes.Count() : 0; left > 0; left--)
        {
            Note(bytes.Int64(), bytes.Int32());
        }
    }

    public void Write(ByteWriter bytes, bool isFollowed)
    {
        if (_marks.Count > 0 || isFollowed)
        {
            bytes.UInt16(_marks.Count);
        }

        foreach (Mark mark in _marks)
        {
            bytes.Int64(mark.StandIn);
            bytes.Int32(mark.Runs);
        }
    }

    private Mark? Find(long standIn)
    {
        foreach (Mark mark in _marks)
        {
            if (mark.StandIn == standIn)
            {
                return mark;
            }
        }

        return null;
    }

    private sealed class Mark
    {
        public long StandIn;
        public int Runs;
    }
}
