namespace Olmos.Input;

/// <summary>Helps error messages say what the user may have meant.</summary>
internal static class Spelling
{
    private const int LongestQuote = 60;

    /// <summary>The user's text in quotes, shortened and without control characters.</summary>
    public static string Quote(ReadOnlySpan<char> text)
    {
        string shown = text.Length > LongestQuote ? $"{text[..LongestQuote]}..." : text.ToString();
        return $"'{string.Concat(shown.Select(c => char.IsControl(c) ? ' ' : c))}'";
    }

    /// <summary>"unknown key 'x'; the nearest known key is 'y'".</summary>
    public static string Unknown(string noun, string word, IEnumerable<string> known) =>
        Nearest(word, known) is { } nearest
            ? $"unknown {noun} {Quote(word)}; the nearest known {noun} is '{nearest}'"
            : $"unknown {noun} {Quote(word)}; none is defined";

    public static string? Nearest(string word, IEnumerable<string> known) =>
        known.MinBy(candidate => Distance(word, candidate));

    /// <summary>The place of a name in a list, in any letter case.</summary>
    public static int Find(string noun, string name, IReadOnlyList<string> known, Func<string, InputException> error)
    {
        for (int i = 0; i < known.Count; i++)
        {
            if (known[i].Equals(name, StringComparison.OrdinalIgnoreCase))
            {
                return i;
            }
        }

        throw error(Unknown(noun, name, known));
    }

    // Levenshtein's distance, halved for a word that lacks only its ending, which is usually the unit.
    private static double Distance(string word, string candidate)
    {
        word = word[..Math.Min(word.Length, LongestQuote)].ToLowerInvariant();
        candidate = candidate.ToLowerInvariant();
        int[] row = [.. Enumerable.Range(0, candidate.Length + 1)];
        for (int i = 0; i < word.Length; i++)
        {
            int diagonal = row[0]++;
            for (int j = 1; j < row.Length; j++)
            {
                int replace = diagonal + (word[i] == candidate[j - 1] ? 0 : 1);
                diagonal = row[j];
                row[j] = Math.Min(replace, Math.Min(row[j], row[j - 1]) + 1);
            }
        }

        return word.Length > 2 && candidate.StartsWith(word, StringComparison.Ordinal) ? row[^1] / 2.0 : row[^1];
    }
}
