using System.Text.RegularExpressions;
using Olmos.Input;
using Olmos.Input.Units;

namespace Olmos.TableCompiler.Results;

/// <summary>
/// Finds the curves' names over a table of an XY report. Abaqus breaks a name at the column's width, centres the pieces
/// or sets them to the right, and leaves two blanks between columns.
/// </summary>
internal static partial class AbaqusHeadings
{
    public static Offer[] Read(string[] lines, string firstRow, Place place)
    {
        string[][] pieces =
        [
            .. Columns(lines, firstRow, place)
                .Skip(1)
                .Select(column => lines.Select(line => Cut(line, column)).Where(piece => piece.Length > 0).ToArray()),
        ];
        if (pieces.Length == 0 || pieces.Any(name => name.Length == 0))
        {
            throw Misaligned(place);
        }

        // A piece short of the width had a blank at its edge, and so had one that begins with a place.
        int width = pieces.Max(name => name.Max(piece => piece.Length));
        string Join(string[] name) =>
            string.Concat(
                name.Select(
                    (piece, i) =>
                        i > 0 && (name[i - 1].Length < width || PlaceFirst().IsMatch(piece)) ? $" {piece}" : piece
                )
            );
        return [.. pieces.Select((name, i) => OfferOf(i, Join(name)))];
    }

    private static Offer OfferOf(int index, string heading)
    {
        (string name, string? unit) = Naming.SplitUnit(heading);
        string packed = name.Replace(" ", "");
        Quantity? kind =
            !Generated().IsMatch(packed) ? null
            : Temperature().IsMatch(packed) ? Quantity.Temperature
            : Stress().IsMatch(packed) ? Quantity.Stress
            : Quantity.None;
        Match node = Node().Match(packed);
        bool isNodal = kind == Quantity.Temperature && node.Success;
        return new Offer(index, name, unit, kind, isNodal ? [$"node.{node.Groups[1]}"] : []);
    }

    private static List<(int Start, int End)> Columns(string[] lines, string firstRow, Place place)
    {
        string[] all = [.. lines, firstRow];
        char[] ink = new string(' ', all.Max(line => line.Length)).ToCharArray();
        foreach (string line in all)
        {
            for (int i = 0; i < line.Length; i++)
            {
                ink[i] = char.IsWhiteSpace(line[i]) ? ink[i] : '#';
            }
        }

        var columns = new List<(int Start, int End)>();
        foreach (Match block in Block().Matches(new string(ink)))
        {
            (int Start, int End) column = (block.Index, block.Index + block.Length);
            string cell = Cut(firstRow, column);
            if (cell.Length == 0 || cell.Any(char.IsWhiteSpace))
            {
                throw Misaligned(place);
            }

            columns.Add(column);
        }

        return columns;
    }

    private static string Cut(string line, (int Start, int End) column) =>
        line[Math.Min(column.Start, line.Length)..Math.Min(column.End, line.Length)].Trim();

    private static InputException Misaligned(Place place) =>
        place.Error(
            "the names do not stand over the numbers of the first row; "
                + "the report may have been edited or cut short, or a name may hold two blanks in a row"
        );

    [GeneratedRegex("#+( #+)*")]
    private static partial Regex Block();

    [GeneratedRegex("^(PI|N|E|IP):")]
    private static partial Regex PlaceFirst();

    // Abaqus names a curve after its variable and place, as in "S:S22 (Avg: 75%) PI: DISC-1 N: 12".
    [GeneratedRegex("PI:|[NE]:[0-9]|forWholeModel")]
    private static partial Regex Generated();

    [GeneratedRegex("(^_?|:)(NT[0-9]*|TEMP)(?![a-z])")]
    private static partial Regex Temperature();

    [GeneratedRegex("^_?S:|(^_?|:)(S[123]{2}|MISES)")]
    private static partial Regex Stress();

    [GeneratedRegex("(?:N:|Node)([0-9]+)")]
    private static partial Regex Node();
}
