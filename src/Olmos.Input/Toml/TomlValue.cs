namespace Olmos.Input.Toml;

/// <summary>
/// A value of a TOML file that knows its key and its line, so that every complaint about it can name both.
/// </summary>
internal sealed class TomlValue(string path, Place place, object content)
{
    /// <summary>No quantity in a user's file is larger, so that sums and products of a few stay finite.</summary>
    private const double MaxMagnitude = 1e20;

    /// <summary>The dotted key from the top of the file.</summary>
    public string Path => path;

    public Place Place => place;

    public bool IsText => content is string;

    public bool IsList => content is List<TomlValue>;

    public bool IsSection => content is TomlSection;

    public InputException Error(string cause) => place.Error($"{path}: {cause}");

    public string Warning(string cause) => $"{place}: {path}: {cause}";

    public string Text() => content as string ?? throw Error("must be text in quotes");

    public bool Flag() => content as bool? ?? throw Error("must be true or false");

    public TomlSection Section() => content as TomlSection ?? throw Error("must be a table of keys");

    public IReadOnlyList<TomlValue> List() =>
        content as List<TomlValue> ?? throw Error("must be a list in square brackets");

    /// <summary>The tables of an array of tables. A single table counts as a list of one.</summary>
    public IReadOnlyList<TomlSection> Sections() =>
        IsSection ? [Section()] : [.. List().Select(item => item.Section())];

    public double Number()
    {
        double value =
            content as double? ?? throw Error(IsText ? "must be a number, without quotes" : "must be a number");
        return Math.Abs(value) <= MaxMagnitude
            ? value
            : throw Error($"must be a finite number of at most 1e20 in size, not {value}");
    }

    public double Positive() =>
        Number() is var value and > 0 ? value : throw Error($"must be above zero, not {Number()}");

    public double NonNegative() =>
        Number() is var value and >= 0 ? value : throw Error($"must not be negative, as {Number()} is");

    public double Between(double low, double high) =>
        Number() is var value && value >= low && value <= high
            ? value
            : throw Error($"must be from {low} to {high}, not {value}");

    public int Whole(int low, int high) =>
        Between(low, high) is var value && double.IsInteger(value) ? (int)value : throw Error("must be a whole number");

    public double[] Numbers() => [.. List().Select(item => item.Number())];

    /// <summary>A list of exactly the numbers named.</summary>
    public double[] Numbers(params string[] names) =>
        IsList && List().Count == names.Length
            ? Numbers()
            : throw Error($"must be a list of {names.Length} numbers: [{string.Join(", ", names)}]");

    /// <summary>A list of rows of the numbers named, with the first column rising strictly.</summary>
    public double[][] RisingRows(int leastRows, params string[] names)
    {
        IReadOnlyList<TomlValue> items = List();
        double[][] rows = [.. items.Select(item => item.Numbers(names))];
        for (int i = 1; i < rows.Length; i++)
        {
            (double before, double now) = (rows[i - 1][0], rows[i][0]);
            if (now <= before)
            {
                string cause = $"out of order: {names[0]} must rise from row to row, but {now} follows {before}";
                throw items[i].Error(cause);
            }
        }

        return rows.Length >= leastRows
            ? rows
            : throw Error($"needs at least {leastRows} rows of [{string.Join(", ", names)}]");
    }

    /// <summary>The place in <paramref name="known"/> of the name that this value gives.</summary>
    public int IndexIn(string noun, IReadOnlyList<string> known) => Spelling.Find(noun, Text(), known, Error);

    /// <summary>The one of <paramref name="choices"/> that this value gives, in their spelling.</summary>
    public string OneOf(params string[] choices)
    {
        InputException Unknown(string cause) => Error($"{cause} (choose from {string.Join(", ", choices)})");
        return choices[Spelling.Find("value", Text(), choices, Unknown)];
    }

    /// <summary>A file name, taken from the folder of the file that gives it.</summary>
    public string FilePath() =>
        System.IO.Path.Combine(System.IO.Path.GetDirectoryName(place.File) ?? "", Text().Replace('\\', '/'));
}
