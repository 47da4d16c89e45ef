using System.Globalization;
using System.Text.RegularExpressions;

namespace Olmos.Input.Delimited;

/// <summary>Reads numbers as people and spreadsheets write them. One file has one decimal mark.</summary>
internal sealed partial class NumberParser(bool? decimalComma, IReadOnlyList<string>? missing = null)
{
    private static readonly string[] MissingMarks =
    [
        "nan",
        "-nan",
        "na",
        "n/a",
        "#n/a",
        "#nv",
        "#div/0!",
        "#value!",
        "#num!",
        "#ref!",
        "#name?",
        "null",
        "none",
        "?",
    ];

    private static readonly double[] PowersOfTen =
    [
        .. Enumerable.Range(0, 16).Select(power => double.Parse($"1e{power}", CultureInfo.InvariantCulture)),
    ];

    private readonly string[] _missingWords = [.. missing ?? []];
    private readonly double[] _missingNumbers =
    [
        .. (missing ?? [])
            .Where(LooksLikeNumber)
            .Select(text => new NumberParser(null).TryParse(text, out double value) is null ? value : double.NaN),
    ];

    private bool? _decimalComma = decimalComma;

    public bool KnowsMark => _decimalComma is not null;

    /// <summary>Whether a cell is a number under either decimal mark.</summary>
    public static bool LooksLikeNumber(string cell) => IsPlain(cell) || AnyNumber().IsMatch(Tidy(cell));

    public static bool IsInfinity(string cell) =>
        cell.TrimStart('+', '-').ToLowerInvariant() is "inf" or "infinity" or "∞";

    public static bool IsMissingMark(ReadOnlySpan<char> cell) =>
        !cell.ContainsAnyExcept('-')
        || !cell.ContainsAnyExcept('*')
        || (cell.Length > 3 && !cell.ContainsAnyExcept('#'))
        || MissingMarks.Contains(cell.ToString(), StringComparer.OrdinalIgnoreCase);

    /// <summary>Takes the decimal mark from a cell that can be read in one way only.</summary>
    public void Learn(string cell)
    {
        string text = Tidy(cell);
        int mark = text.LastIndexOfAny([',', '.']);
        if (_decimalComma is null && mark >= 0 && AnyNumber().IsMatch(text) && !OneGroupOrDecimals().IsMatch(text))
        {
            bool repeats = text.IndexOf(text[mark]) != mark;
            _decimalComma = text[mark] == ',' != repeats;
        }
    }

    /// <summary>Gives NaN for a missing value. Returns the cause of a failure, or null.</summary>
    public string? TryParse(ReadOnlySpan<char> cell, out double value)
    {
        string? cause = TryParsePlain(cell, out value) ? null : TryParseAny(cell.Trim(), out value);
        value = _missingNumbers.Length > 0 && _missingNumbers.AsSpan().Contains(value) ? double.NaN : value;
        return cause;
    }

    private string? TryParseAny(ReadOnlySpan<char> cell, out double value)
    {
        value = 0;
        if (IsMissingMark(cell) || _missingWords.Contains(cell.ToString(), StringComparer.OrdinalIgnoreCase))
        {
            value = double.NaN;
            return null;
        }

        string text = Tidy(cell.ToString());
        Learn(text);
        if (_decimalComma is null && text.Contains(',') && AnyNumber().IsMatch(text))
        {
            return $"{Spelling.Quote(cell)} could have a decimal comma or a thousands separator; "
                + "say which with --decimal comma or --decimal point";
        }

        if (_decimalComma == true)
        {
            text = string.Concat(text.Select(SwapMark));
        }

        if (IsInfinity(text))
        {
            value = text[0] == '-' ? double.NegativeInfinity : double.PositiveInfinity;
            return null;
        }

        bool areCommasGroups = !text.Contains(',') || Grouped().IsMatch(text);
        string ungrouped = text.Replace(",", "");
        if (areCommasGroups && double.TryParse(ungrouped, NumberStyles.Float, CultureInfo.InvariantCulture, out value))
        {
            return null;
        }

        string mark = _decimalComma == true ? "comma" : "point";
        return AnyNumber().IsMatch(text)
            ? $"{Spelling.Quote(cell)} does not have the decimal {mark} that the rest of the file has"
            : $"{Spelling.Quote(cell)} is not a number";
    }

    private static bool IsPlain(ReadOnlySpan<char> cell) =>
        cell is [>= '0' and <= '9', ..]
        && !cell.ContainsAnyExceptInRange('.', '9')
        && cell.Count('.') <= 1
        && !cell.Contains('/');

    private static char SwapMark(char c) =>
        c switch
        {
            ',' => '.',
            '.' => ',',
            _ => c,
        };

    private static string Tidy(string cell)
    {
        string text = cell.Trim().TrimStart('\'').TrimEnd('%').Replace('\u2212', '-').Replace('\u2013', '-').Trim();
        text = SpaceInNumber().Replace(text, "");
        return text is ['(', .. var inner, ')'] ? "-" + inner
            : text is [.. var digits, '-'] && digits.Length > 0 ? "-" + digits
            : text;
    }

    // Up to 15 digits and their power of ten are both exact, so one division rounds correctly.
    private bool TryParsePlain(ReadOnlySpan<char> cell, out double value)
    {
        char mark = _decimalComma == true ? ',' : '.';
        bool isNegative = cell is ['-', ..];
        long digits = 0;
        int count = 0;
        int beforeMark = -1;
        foreach (char c in isNegative ? cell[1..] : cell)
        {
            if (char.IsAsciiDigit(c) && count < 15)
            {
                digits = 10 * digits + (c - '0');
                count++;
            }
            else if (c == mark && beforeMark < 0)
            {
                beforeMark = count;
            }
            else
            {
                value = 0;
                return _decimalComma != true
                    && double.TryParse(cell, NumberStyles.Float, CultureInfo.InvariantCulture, out value);
            }
        }

        value = cell.IsEmpty
            ? double.NaN
            : (isNegative ? -digits : digits) / PowersOfTen[beforeMark < 0 ? 0 : count - beforeMark];
        return count > 0 || cell.IsEmpty;
    }

    [GeneratedRegex(
        @"^[+-]?([0-9]+([.,][0-9]*)?|[.,][0-9]+|[0-9]{1,3}([.,][0-9]{3})+([.,][0-9]+)?)([eE][+-]?[0-9]+)?$"
    )]
    private static partial Regex AnyNumber();

    [GeneratedRegex(@"^[+-]?[1-9][0-9]{0,2}[.,][0-9]{3}$")]
    private static partial Regex OneGroupOrDecimals();

    [GeneratedRegex(@"^[+-]?[1-9][0-9]{0,2}(,[0-9]{3})+(\.[0-9]*)?$")]
    private static partial Regex Grouped();

    [GeneratedRegex(@"(?<=[0-9])[ \u00A0\u202F\u2009'’](?=[0-9]{3}([^0-9]|$))")]
    private static partial Regex SpaceInNumber();
}
