using Olmos.Core.Encoding;

namespace Olmos.Core.Tables;

/// <summary>The gases that heat a node besides its own, an array entry for each node and gas.</summary>
internal sealed class OtherGasTable
{
    public readonly int[] Node;

    /// <summary>Among the step's values: the signals, then the gas models.</summary>
    public readonly int[] Gas;

    public readonly Coefficients C;

    private OtherGasTable(ByteReader image, int count, int nodeCount, int valueCount, int powerCount)
    {
        Node = new int[count];
        Gas = new int[count];
        for (int i = 0; i < count; i++)
        {
            Node[i] = image.Index(nodeCount);
            Gas[i] = image.Index(valueCount);
        }

        C = new Coefficients(image, count, powerCount);
    }

    /// <summary>Null where every node has one gas.</summary>
    public static OtherGasTable? Read(ByteReader image, int nodeCount, int valueCount, int powerCount)
    {
        int count = image.Count();
        return count == 0 ? null : new OtherGasTable(image, count, nodeCount, valueCount, powerCount);
    }
}
