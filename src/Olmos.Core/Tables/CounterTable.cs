using Olmos.Core.Encoding;

namespace Olmos.Core.Tables;

/// <summary>An account that is counted by a manual's rules.</summary>
internal sealed class CounterTable : AccountTable
{
    /// <summary>The reference stress that marks an account in cycles, and one in hours.</summary>
    public const double CyclesMark = 1;

    public const double HoursMark = 3600;

    /// <summary>One for each block of the tables.</summary>
    public readonly double[] Weights;

    private readonly double _perRun;

    public CounterTable(ByteReader image, int blockCount)
    {
        Name = image.Text();
        Part = image.Text();
        ReferenceMaxMpa = image.Flag() ? HoursMark : CyclesMark;
        ReleasedLife = image.Positive();
        InitiationBetaPerHour = image.NonNegative();
        _perRun = image.NonNegative();
        Weights = image.Numbers(blockCount);
        BlockTable.RequireNoneNegative(image, Weights);
        image.Require(Allowance > 0 && !IsCreep(Name), "a counter that cannot count");
    }

    public bool IsInHours => ReferenceMaxMpa == HoursMark;

    /// <summary>A count comes in steps, so half of this must still cover the largest.</summary>
    public override double Allowance => 2 * _perRun + InitiationBetaPerHour / 2;

    /// <summary>A start, a flight and the highest peak.</summary>
    public override double LeastEstimate => _perRun;
}
