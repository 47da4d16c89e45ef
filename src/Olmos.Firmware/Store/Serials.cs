namespace Olmos.Firmware.Store;

/// <summary>Tells whether two spellings are one serial number, without the Unicode tables that a board lacks.</summary>
internal static class Serials
{
    /// <summary>Case, outer and repeated spaces, hidden marks and the kind of dash make no difference.</summary>
    public static bool AreSame(string x, string y) => x == y || Plain(x) == Plain(y);

    private static string Plain(string serial)
    {
        var plain = new char[serial.Length];
        int length = 0;
        bool isAfterSpace = false;
        for (int i = 0; i < serial.Length; i++)
        {
            int c = serial[i];
            if (IsSpace(c))
            {
                isAfterSpace = length > 0;
            }
            else if (!IsHidden(c))
            {
                if (isAfterSpace)
                {
                    plain[length++] = ' ';
                }

                plain[length++] = (char)(IsDash(c) ? '-' : Capital(c));
                isAfterSpace = false;
            }
        }

        return length == 0 ? "" : new string(plain, 0, length);
    }

    private static bool IsSpace(int c) => c is ' ' or 0xA0 or (>= 0x2000 and <= 0x200A) or 0x202F or 0x205F or 0x3000;

    private static bool IsHidden(int c) =>
        c is 0xAD or (>= 0x200B and <= 0x200F) or (>= 0x202A and <= 0x202E) or (>= 0x2060 and <= 0x206F) or 0xFEFF;

    private static bool IsDash(int c) => c is (>= 0x2010 and <= 0x2015) or 0x2212 or 0xFE58 or 0xFE63 or 0xFF0D;

    /// <summary>Of the Latin, Greek and Cyrillic letters whose capitals lie 32 below them.</summary>
    private static int Capital(int c) =>
        c is (>= 'a' and <= 'z') or (>= 0xE0 and <= 0xFE) or (>= 0x3B1 and <= 0x3C9) or (>= 0x430 and <= 0x44F)
            ? c - 32
            : c;
}
