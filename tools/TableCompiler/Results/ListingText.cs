using System.Text.RegularExpressions;
using Olmos.Input;
using Olmos.Input.Files;

namespace Olmos.TableCompiler.Results;

/// <summary>Reads the lines of a <see cref="Listing"/>.</summary>
internal static partial class ListingText
{
    public const long MaxBytes = 128 << 20;
    public const int MaxLines = 2_000_000;

    /// <summary>The last line is what follows the last line end, and so is usually empty.</summary>
    public static List<string> Lines(string path)
    {
        using Stream stream = InputFile.Open(path);
        if (stream.Length > MaxBytes)
        {
            throw new Place(path).Error(
                $"the file has {stream.Length:N0} bytes, over the limit of {MaxBytes:N0}; list fewer histories or times"
            );
        }

        // The text is held whole and as lines, at two bytes a character, and then as numbers.
        new MemoryBudget().Require(stream.Length, 8, "bytes", new Place(path));
        using TextReader text = InputFile.Text(stream, path);
        var lines = new List<string>();
        ReadOnlySpan<char> rest = text.ReadToEnd().AsSpan().TrimEnd('\u001A');
        while (rest.IndexOfAny('\r', '\n') is >= 0 and var end)
        {
            lines.Add(Plain(rest[..end].ToString()));
            rest = rest[(end + LineEndLength(rest[end..]))..];
            if (lines.Count > MaxLines)
            {
                throw new Place(path).Error($"the file has more than {MaxLines:N0} lines, which is the limit");
            }
        }

        lines.Add(Plain(rest.ToString()));
        return lines;
    }

    // A script on Windows that copies CR LF as text writes CR CR LF.
    private static int LineEndLength(ReadOnlySpan<char> text) =>
        text switch
        {
            ['\r', '\r', '\n', ..] => 3,
            ['\r', '\n', ..] => 2,
            _ => 1,
        };

    // Solvers print no thousands separators, so a comma in a row is a point that was replaced for a spreadsheet.
    private static string Plain(string line) =>
        line.Contains(',') && RowWithCommas().IsMatch(line) ? line.Replace(',', '.') : line;

    [GeneratedRegex(@"^([\s0-9,+\-EeD]|NoValue)+$", RegexOptions.NonBacktracking)]
    private static partial Regex RowWithCommas();
}
