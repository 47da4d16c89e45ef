namespace Olmos.Input.Toml;

/// <summary>The tables of a file while it is read: TOML's rules on which may be added to, and how many.</summary>
internal sealed class TomlTree(string file)
{
    /// <summary>Keys, and tables in lists. The numbers of a list are bounded by the size of the file alone.</summary>
    public const int MostEntries = 300_000;

    /// <summary>With the names of the tables that the key lies in. Every value keeps this text for messages.</summary>
    public const int MostKeyLength = 200;

    // What is not here was written whole, after an equals sign, and nothing may be added to it.
    private readonly Dictionary<TomlValue, Origin> _origins = [];
    private readonly Dictionary<TomlValue, string> _headers = [];
    private int _entries;

    private enum Origin
    {
        Whole,
        Header,
        DottedKey,
        ListHeader,
    }

    public TomlSection Root { get; } = new("", new Place(file));

    /// <summary>The table of a [header]. One in other letter case goes on with the same table.</summary>
    public TomlSection Table(string[] names, Place place)
    {
        TomlValue table = Child(Parent(names, place), names[^1], Origin.Header, place);
        string spelling = string.Join('.', names);
        if (_origins.GetValueOrDefault(table) != Origin.Header || _headers.GetValueOrDefault(table) == spelling)
        {
            throw Twice(table, place);
        }

        _headers[table] = spelling;
        return table.Section();
    }

    /// <summary>The new table of a [[header]].</summary>
    public TomlSection ListedTable(string[] names, Place place)
    {
        TomlValue list = Child(Parent(names, place), names[^1], Origin.ListHeader, place);
        if (_origins.GetValueOrDefault(list) != Origin.ListHeader)
        {
            throw Twice(list, place);
        }

        CountEntry(place);
        var section = new TomlSection(list.Path, place);
        ((List<TomlValue>)list.List()).Add(new TomlValue(list.Path, place, section));
        return section;
    }

    /// <summary>The table that the leading names of a dotted key lead to.</summary>
    public TomlSection Dotted(TomlSection section, string[] names, Place place)
    {
        foreach (string name in names)
        {
            TomlValue child = Child(section, name, Origin.DottedKey, place);
            bool isOpen = _origins.GetValueOrDefault(child) is Origin.DottedKey or Origin.Header;
            section = isOpen ? child.Section() : throw Twice(child, place);
        }

        return section;
    }

    /// <summary>Counts a key, and gives its path.</summary>
    public string NewKey(TomlSection parent, string name, Place place)
    {
        CountEntry(place);
        string path = parent.PathOf(name);
        return path.Length <= MostKeyLength
            ? path
            : throw place.Error(
                $"the key {Spelling.Quote(path)} is longer than the limit of {MostKeyLength} characters, "
                    + "with the names of its tables"
            );
    }

    public void CountEntry(Place place)
    {
        if (++_entries > MostEntries)
        {
            throw place.Error($"the file has more than {MostEntries:N0} keys and tables, which is the limit");
        }
    }

    private static InputException Twice(TomlValue first, Place place) =>
        place.Error($"{first.Path}: is defined twice, first on line {first.Place.Line}");

    private TomlSection Parent(string[] names, Place place)
    {
        TomlSection section = Root;
        foreach (string name in names[..^1])
        {
            TomlValue child = Child(section, name, Origin.Header, place);
            section = _origins.GetValueOrDefault(child) switch
            {
                Origin.Whole => throw Twice(child, place),
                Origin.ListHeader => child.List()[^1].Section(),
                _ => child.Section(),
            };
        }

        return section;
    }

    private TomlValue Child(TomlSection parent, string name, Origin ifNew, Place place)
    {
        if (parent.Find(name) is { } known)
        {
            return known;
        }

        string path = NewKey(parent, name, place);
        object content = ifNew == Origin.ListHeader ? new List<TomlValue>() : new TomlSection(path, place);
        var child = new TomlValue(path, place, content);
        _origins[child] = ifNew;
        return parent.Add(name, child);
    }
}
