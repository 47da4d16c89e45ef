using Olmos.Core.Encoding;

namespace Olmos.Core.Tables;

/// <summary>
/// Which columns each row of a sparse matrix has. The entries of a row follow those of the row before.
/// </summary>
internal sealed class SparseRows
{
    /// <summary>Per row, the index just past its last entry.</summary>
    public readonly ushort[] End;

    public readonly ushort[] Column;

    public SparseRows(ByteReader image, int rowCount, int columnCount)
    {
        Column = new ushort[image.Count()];
        End = new ushort[rowCount];
        int entry = 0;
        for (int row = 0; row < rowCount; row++)
        {
            int end = entry + image.Index(Column.Length - entry + 1);
            while (entry < end)
            {
                Column[entry++] = (ushort)image.Index(columnCount);
            }

            End[row] = (ushort)end;
        }

        image.Require(entry == Column.Length, "entries that belong to no row");
    }
}
