namespace Olmos.Core.Encoding;

/// <summary>The CRC-32 of IEEE 802.3 and zip files.</summary>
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
            crc = table[(int)(crc & 0xFF) ^ bytes[offset]] ^ (crc >> 8);
        }

        return ~crc;
    }

    private static uint[] BuildTable()
    {
        var table = new uint[256];
        for (int i = 0; i < table.Length; i++)
        {
            uint crc = (uint)i;
            for (int bit = 0; bit < 8; bit++)
            {
                crc = (crc & 1) == 0 ? crc >> 1 : (crc >> 1) ^ 0xEDB88320;
            }

            table[i] = crc;
        }

        return table;
    }
}
