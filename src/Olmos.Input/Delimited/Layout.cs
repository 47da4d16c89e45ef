using System.Text.RegularExpressions;

namespace Olmos.Input.Delimited;

/// <summary>Works out a data file's separator from its first lines.</summary>
internal static partial class Layout
{
    /// <summary>As a separator: any run of spaces and tabs.</summary>
    public const char Blanks = ' ';

    /// <summary>As a separator: the file has one column.</summary>
    public const char Nothing = '~';

    public static bool IsComment(ReadOnlySpan<char> line)
    {
        // A spreadsheet puts a comment in quotes if it holds any.
        line = line is ['"', '#', ..] ? line[1..] : line;
        if (line is not ['#', ..])
        {
            return line is ['/', '/', ..] or ['`', '`', '`', ..];
        }

        // A spreadsheet's #N/A in the first cell begins a row of data.
        int end = line.IndexOfAny(",;\t\"");
        return end < 0
            ? !line.ContainsAnyExcept('#') || !NumberParser.IsMissingMark(line)
            : !NumberParser.IsMissingMark(line[..end]);
    }

    /// <summary>The lines of a text, where a quoted heading may hold line breaks.</summary>
    public static string[] Lines(string text) =>
        (text.Contains('"') ? BrokenHeading().Replace(text, "heading") : text).Split(
            ['\r', '\n'],
            StringSplitOptions.RemoveEmptyEntries
        );

    public static char Separator(string[] lines, ReadingOptions options, Place place)
    {
        if (lines is [['s' or 'S', 'e' or 'E', 'p' or 'P', '=', ',' or ';' or '\t' or '|', ..] hint, ..])
        {
            return hint[4];
        }

        string[] all =
        [
            .. lines
                .Select(line => Quoted().Replace(line, "0.0").Trim(' '))
                .Where(line => line.Length > 0 && !IsComment(line)),
        ];

        // Text before and after the table has other separators.
        string[] numeric = [.. all.Where(line => line.Count(char.IsAsciiDigit) > line.Count(char.IsLetter))];
        string[] table = 4 * numeric.Length > all.Length && numeric.Length > 3 ? numeric : all;
        string[] body = table[(table.Length / 2)..];
        foreach (char separator in "\t;|")
        {
            if (2 * body.Count(line => line.Contains(separator)) > body.Length)
            {
                return separator;
            }
        }

        if (2 * body.Count(line => BlankSeparated().IsMatch(line)) > body.Length)
        {
            return Blanks;
        }

        // With a single column, the commas in "1,5" are decimal commas.
        string[] withComma = [.. all.Where(line => line.Contains(',') && !char.IsLetter(line[0]))];
        string? header = all.TakeWhile(line => !NumberParser.LooksLikeNumber(line)).LastOrDefault();
        if (header?.Contains(',') == true || !withComma.All(NumberParser.LooksLikeNumber))
        {
            return ',';
        }

        bool couldBeTwoColumns =
            header is null && withComma.Length == all.Length && !withComma.Any(line => line.Contains('.'));
        if (!couldBeTwoColumns || all.Length == 0)
        {
            return Nothing;
        }

        return options.DecimalComma switch
        {
            true => Nothing,
            false => ',',
            null => throw place.Error(
                $"{Spelling.Quote(all[0])} could be one number or two; "
                    + "say which with --decimal comma or --decimal point"
            ),
        };
    }

    [GeneratedRegex("(?<=^|[,;\t|\r\n])\"[^\",;\t|\r\n][^\"\r\n]{0,200}[\r\n][^\"]{0,200}\"(?=[,;\t|\r\n])")]
    private static partial Regex BrokenHeading();

    [GeneratedRegex("\"[^\"]*\"")]
    private static partial Regex Quoted();

    [GeneratedRegex(@"^[+-]?[0-9.][0-9.,]*(?<!,)([eE][+-]?[0-9]+)?( +[+-]?[0-9.][0-9.,]*(?<!,)([eE][+-]?[0-9]+)?)+$")]
    private static partial Regex BlankSeparated();
}
