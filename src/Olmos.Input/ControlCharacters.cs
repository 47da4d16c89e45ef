using System.Buffers;

namespace Olmos.Input;

/// <summary>The characters that command a terminal, or reorder what it shows, instead of being shown.</summary>
internal static class ControlCharacters
{
    /// <summary>Unicode's bidirectional embeddings, overrides and isolates.</summary>
    public const string Bidirectional = "\u202A\u202B\u202C\u202D\u202E\u2066\u2067\u2068\u2069";

    private static readonly SearchValues<char> Unsafe = SearchValues.Create([
        .. Enumerable
            .Range(0, 0xA0)
            .Select(code => (char)code)
            .Where(c => char.IsControl(c) && c is not ('\n' or '\t')),
        .. Bidirectional,
    ]);

    /// <summary>The text without them. Line feeds and tabs stay.</summary>
    public static string Strip(string text) =>
        text.AsSpan().ContainsAny(Unsafe) ? new string([.. text.Where(c => !Unsafe.Contains(c))]) : text;

    /// <summary>The same, with a space for each line feed and tab.</summary>
    public static string OneLine(string text) => Strip(text).Replace('\n', ' ').Replace('\t', ' ');
}
