using Olmos.Core.Encoding;

namespace Olmos.Core.Tables;

/// <summary>What the engine's manuals say: how life is counted, the limits, and how the trend is read.</summary>
internal sealed class RulesTable
{
    public const int MostOfEach = 32;

    /// <summary>Where nothing else shows a flight, holding this core speed is a take-off.</summary>
    public readonly double TakeOffPct;

    /// <summary>And the next one may follow once the core speed has been below this.</summary>
    public readonly double LandedPct;

    public readonly BlockTable[] Blocks;
    public readonly CounterTable[] Counters;
    public readonly LimitTable[] Limits;
    public readonly TrendTable? Trend;

    /// <param name="image">Null for an image without this table.</param>
    /// <param name="signals">The image's signals.</param>
    public RulesTable(ByteReader? image, SignalTable[] signals)
    {
        if (image == null)
        {
            Blocks = new BlockTable[0];
            Counters = new CounterTable[0];
            Limits = new LimitTable[0];
            return;
        }

        TakeOffPct = image.Positive();
        LandedPct = image.Positive();
        Blocks = new BlockTable[image.Index(MostOfEach + 1)];
        for (int i = 0; i < Blocks.Length; i++)
        {
            Blocks[i] = new BlockTable(image, signals.Length);
        }

        Counters = new CounterTable[image.Index(MostOfEach + 1)];
        for (int i = 0; i < Counters.Length; i++)
        {
            Counters[i] = new CounterTable(image, Blocks.Length);
        }

        Limits = new LimitTable[image.Index(MostOfEach + 1)];
        for (int i = 0; i < Limits.Length; i++)
        {
            Limits[i] = new LimitTable(image, signals.Length);
        }

        Trend = image.Flag() ? new TrendTable(image, signals.Length) : null;
    }

    public bool IsAny => Counters.Length + Limits.Length > 0 || Trend != null;
}
