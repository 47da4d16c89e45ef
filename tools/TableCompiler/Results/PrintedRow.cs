using System.Globalization;
using System.Text.RegularExpressions;
using Olmos.Input;

namespace Olmos.TableCompiler.Results;

/// <summary>Reads a line of numbers as Fortran prints them. Abaqus's NoValue becomes NaN.</summary>
internal static partial class PrintedRow
{
    public static double[] Read(string line, Place place) =>
        TryRead(line, out string? bad) ?? throw place.Error($"a finite number is needed, not {Spelling.Quote(bad)}");

    public static double[]? TryRead(string line, out string? bad)
    {
        var cells = new List<double>();
        bad = line.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries)
            .FirstOrDefault(word => !TryAdd(word, cells));
        return bad is null ? [.. cells] : null;
    }

    private static bool TryAdd(string word, List<double> cells)
    {
        if (word.Equals("NoValue", StringComparison.OrdinalIgnoreCase))
        {
            cells.Add(double.NaN);
            return true;
        }

        if (TryAddPlain(word, cells))
        {
            return true;
        }

        GroupCollection groups = Joined().Match(word).Groups;
        return groups[0].Success
            && groups["digits"]
                .Captures.Zip(groups["power"].Captures)
                .All(each =>
                    TryAddPlain(each.Second.Length == 0 ? each.First.Value : $"{each.First}E{each.Second}", cells)
                );
    }

    private static bool TryAddPlain(string text, List<double> cells)
    {
        bool isNumber =
            double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double value)
            && double.IsFinite(value);
        if (isNumber)
        {
            cells.Add(value);
        }

        return isNumber;
    }

    // A number that fills its field touches the one before, and can be told from it only by its sign or by the other's
    // exponent. An exponent of three digits takes the place of the E, and unlike a next number it has no point.
    [GeneratedRegex(
        @"^((?<digits>([+-]|^|(?<=[ED][+-][0-9]{2}))([0-9]+\.[0-9]*|\.[0-9]+))"
            + @"(?>[ED](?<power>[+-][0-9]{2})|(?<power>[+-][0-9]{3})(?![0-9.])|(?<power>)))+$",
        RegexOptions.ExplicitCapture
    )]
    private static partial Regex Joined();
}
