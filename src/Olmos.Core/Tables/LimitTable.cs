using Olmos.Core.Encoding;

namespace Olmos.Core.Tables;

/// <summary>A ladder of values, each with the time for which a signal may stay beyond it.</summary>
internal sealed class LimitTable
{
    public const int MostLevels = 8;

    public readonly string Name;
    public readonly int Signal;
    public readonly LimitPhase Phase;

    /// <summary>1 for a highest value, and -1 for a lowest.</summary>
    public readonly double Sign;

    /// <summary>The values times <see cref="Sign"/>, so that they rise.</summary>
    public readonly double[] Levels;

    public readonly double[] Seconds;

    /// <summary>The limit holds only while this signal lies from one value to below another; or -1.</summary>
    public readonly int WhenSignal;

    public readonly double WhenFrom;
    public readonly double WhenBelow;

    /// <summary>The manual's unit. A value in it, times the scale and plus the offset, is in the signal's.</summary>
    public readonly string Unit;

    public readonly double UnitScale;
    public readonly double UnitOffset;

    public LimitTable(ByteReader image, int signalCount)
    {
        Name = image.Text();
        Signal = image.Index(signalCount);
        Phase = (LimitPhase)image.Choice((int)LimitPhase.Ground + 1);
        Sign = image.Flag() ? -1 : 1;
        Levels = image.Rising(1);
        image.Require(Levels.Length <= MostLevels, "too many levels");
        Seconds = image.Numbers(Levels.Length);
        BlockTable.RequireNoneNegative(image, Seconds);
        WhenSignal = image.OptionalIndex(signalCount);
        WhenFrom = image.Number();
        WhenBelow = image.Number();
        Unit = image.Text();
        UnitScale = image.Positive();
        UnitOffset = image.Number();
    }
}
