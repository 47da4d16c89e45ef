namespace Olmos.Core.Encoding;

/// <summary>The CRC-32 of IEEE 802.3 and zip files.</summary>
internal static class Crc32
{
    private static readonly uint[] Table = BuildTable();

    /// <summary>The checksum of some bytes.</summary>
    public static uint Of(byte[] bytes, int offset, int count)
    {
        uint[] table = Table;
        uint crc = 0xFFFFFFFF;
        for (int end = offset + count; offset < end; offset++)
        {
            crc = table[(int)(crc & 0xFF) ^ bytes[offset]] ^ (crc >> 8);
        }

        return ~crc;
    }

    /// <summary>Whether the last four of so many bytes are the checksum of those before them.</summary>
    public static bool IsIntact(byte[] bytes, int length) =>
        (int)Of(bytes, 0, length - 4) == new ByteReader(bytes, length - 4, 4).Int32();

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
