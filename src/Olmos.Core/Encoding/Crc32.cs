namespace Olmos.Core.Encoding;

/// <summary>The CRC-32 of IEEE 802.3 and zip files, half a byte at a time to keep the table small.</summary>
internal static class Crc32
{
    private static readonly uint[] Table = BuildTable();

    /// <summary>The checksum of some bytes. Pass the checksum of what came before them to continue it.</summary>
    public static uint Of(byte[] bytes, int offset, int count, uint before = 0)
    {
        uint[] table = Table;
        uint crc = ~before;
        for (int end = offset + count; offset < end; offset++)
        {
            crc ^= bytes[offset];
            crc = table[(int)(crc & 15)] ^ (crc >> 4);
            crc = table[(int)(crc & 15)] ^ (crc >> 4);
        }

        return ~crc;
    }

    private static uint[] BuildTable()
    {
        var table = new uint[16];
        for (int i = 0; i < table.Length; i++)
        {
            uint crc = (uint)i;
            for (int bit = 0; bit < 4; bit++)
            {
                crc = (crc & 1) == 0 ? crc >> 1 : (crc >> 1) ^ 0xEDB88320;
            }

            table[i] = crc;
        }

        return table;
    }
}
