namespace Olmos.Input.Files;

/// <summary>Orders names as people do: log2 before log10, in any letter case, and a folder's files together.</summary>
internal sealed class NaturalOrder : IComparer<string>
{
    public static readonly NaturalOrder Instance = new();

    public int Compare(string? x, string? y)
    {
        ReadOnlySpan<char> a = x;
        ReadOnlySpan<char> b = y;
        int order = 0;
        while (order == 0 && !a.IsEmpty && !b.IsEmpty)
        {
            if (char.IsAsciiDigit(a[0]) && char.IsAsciiDigit(b[0]))
            {
                ReadOnlySpan<char> m = TakeNumber(ref a);
                ReadOnlySpan<char> n = TakeNumber(ref b);
                order = m.Length == n.Length ? m.SequenceCompareTo(n) : m.Length - n.Length;
            }
            else
            {
                order = Rank(a[0]) - Rank(b[0]);
                a = a[1..];
                b = b[1..];
            }
        }

        order = order == 0 ? a.Length - b.Length : order;
        return order == 0 ? string.CompareOrdinal(x, y) : order;
    }

    private static int Rank(char c) => c == '/' ? 0 : char.ToLowerInvariant(c);

    private static ReadOnlySpan<char> TakeNumber(ref ReadOnlySpan<char> text)
    {
        int end = text.IndexOfAnyExceptInRange('0', '9');
        ReadOnlySpan<char> digits = end < 0 ? text : text[..end];
        text = text[digits.Length..];
        return digits.TrimStart('0');
    }
}
