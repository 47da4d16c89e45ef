using Olmos.Core.Encoding;

namespace Olmos.Core.Tables;

/// <summary>
/// At rest the recurrences are linear and constant, so many steps are one matrix. Its rows are the metal and
/// then the leading temperatures; its columns are those, followed by the step's values.
/// </summary>
internal sealed class CoolingStride
{
    public const int MaxSteps = 1 << 20;

    public readonly int Steps;

    /// <summary>How often a run-down takes this stride before it moves on to the next.</summary>
    public readonly int Repeats;

    public readonly SparseRows Rows;

    /// <summary>Single precision halves the largest table in memory and costs under a millikelvin a stride.</summary>
    public readonly float[] Weight;

    public CoolingStride(ByteReader image, int nodeCount, int valueCount)
    {
        Steps = image.Int32();
        Repeats = image.Index(CoolingTable.MaxRepeats + 1);
        image.Require(Steps > 0 && Steps <= MaxSteps, "an impossible cooling stride");
        Rows = new SparseRows(image, 2 * nodeCount, 2 * nodeCount + valueCount);
        Weight = new float[Rows.Column.Length];
        for (int i = 0; i < Weight.Length; i++)
        {
            Weight[i] = image.Single();
        }
    }
}
