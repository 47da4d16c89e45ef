using Olmos.Core.Encoding;
using Olmos.Core.Numerics;

namespace Olmos.Core.Tables;

/// <summary>One counting rule. A <see cref="CounterTable"/> is a weighted sum of these.</summary>
internal sealed class BlockTable
{
    // The places in Weights.
    public const int Start = 0;
    public const int Flight = 1;
    public const int FurtherFlight = 2;
    public const int RunHour = 3;
    public const int FlightHour = 4;

    public readonly BlockKind Kind;

    /// <summary>For events, the core speed.</summary>
    public readonly int Signal;

    /// <summary>Of events.</summary>
    public readonly double[] Weights;

    /// <summary>A dip begins below this and ends at it.</summary>
    public readonly double High;

    /// <summary>What a dip counts by its lowest value, or an hour by the signal.</summary>
    public readonly Curve? Rows;

    /// <summary>What a run counts by its peak.</summary>
    public readonly Curve? Peaks;

    public BlockTable(ByteReader image, int signalCount)
    {
        Kind = (BlockKind)image.Choice((int)BlockKind.WeightedTime + 1);
        Signal = image.Index(signalCount);
        Weights = image.Numbers(Kind == BlockKind.Events ? FlightHour + 1 : 0);
        RequireNoneNegative(image, Weights);
        if (Kind != BlockKind.Events)
        {
            High = image.Number();
            Rows = image.Curve(1);
            Peaks = Kind == BlockKind.PeakAndDips ? image.Curve(1) : null;
            RequireNoneNegative(image, Rows.Y);
            RequireNoneNegative(image, (Peaks ?? Rows).Y);
        }
    }

    public static void RequireNoneNegative(ByteReader image, double[] counts)
    {
        foreach (double count in counts)
        {
            image.Require(count >= 0, "a negative count");
        }
    }
}
