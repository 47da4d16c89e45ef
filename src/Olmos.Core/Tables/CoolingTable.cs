using Olmos.Core.Encoding;

namespace Olmos.Core.Tables;

/// <summary>The thermal model of a stopped engine, as strides of many steps each, shortest first.</summary>
internal sealed class CoolingTable
{
    public const int MaxRepeats = 64;
    public const int MaxFirstStrideSteps = 16;

    public readonly CoolingStride[] Strides;

    /// <summary>The gas temperature signal that tells how warm a stopped engine is, or -1.</summary>
    public readonly int SoakSignal;

    /// <summary>The node whose temperature that sensor takes on at rest.</summary>
    public readonly int SoakNode;

    public CoolingTable(ByteReader image, SignalTable[] signals, int gasCount, int nodeCount)
    {
        SoakSignal = image.OptionalIndex(nodeCount > 0 ? signals.Length : 0);
        SoakNode = image.Index(nodeCount > 0 ? nodeCount : 1);
        Strides = new CoolingStride[image.Count(nodeCount > 0 ? 1 : 0)];
        for (int i = 0; i < Strides.Length; i++)
        {
            Strides[i] = new CoolingStride(image, nodeCount, signals.Length + gasCount);

            // A time off is made up of strides, so no stride may be far longer than the one before it.
            int most = i == 0 ? MaxFirstStrideSteps : MaxRepeats * Strides[i - 1].Steps;
            image.Require(Strides[i].Steps <= most, "a cooling stride too long");
        }
    }
}
