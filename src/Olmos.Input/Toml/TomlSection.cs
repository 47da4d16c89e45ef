namespace Olmos.Input.Toml;

/// <summary>A TOML table in the order written. Keys match in any letter case.</summary>
internal sealed class TomlSection(string path, Place place)
{
    private readonly OrderedDictionary<string, TomlValue> _entries = new(StringComparer.OrdinalIgnoreCase);

    public Place Place => place;

    public IReadOnlyList<KeyValuePair<string, TomlValue>> Entries => _entries;

    /// <summary>A key that must be there.</summary>
    public TomlValue this[string key] => Find(key) ?? throw Error($"the key '{key}' is missing");

    public TomlValue? Find(string key) => _entries.GetValueOrDefault(key);

    public InputException Error(string cause) => place.Error(path.Length == 0 ? cause : $"{path}: {cause}");

    /// <summary>
    /// Refuses any other key. Call it first, so that a misspelt key is not reported as a missing one.
    /// </summary>
    public TomlSection Allow(params string[] keys)
    {
        foreach ((string key, TomlValue value) in _entries)
        {
            Spelling.Find("key", key, keys, cause =>
                value.Place.Error(path.Length == 0 ? cause : $"in {path}: {cause}")
            );
        }

        return this;
    }

    /// <summary>
    /// Reads the key that chooses among variants, and refuses every key that is not common or that variant's own.
    /// </summary>
    public string Variant(string key, IReadOnlyDictionary<string, string[]> keysByVariant, params string[] commonKeys)
    {
        Allow([key, .. commonKeys, .. keysByVariant.Values.SelectMany(keys => keys)]);
        string variant = this[key].OneOf([.. keysByVariant.Keys]);
        string[] own = [key, .. commonKeys, .. keysByVariant[variant]];
        TomlValue? stray = Entries
            .FirstOrDefault(entry => !own.Contains(entry.Key, StringComparer.OrdinalIgnoreCase))
            .Value;
        return stray is null ? variant : throw stray.Error($"does not apply to the {key} '{variant}'");
    }

    /// <summary>A file may state its format version in a top-level key. Without it, it is of version 1.</summary>
    public void RequireFormat(int latest)
    {
        if (Find("format") is not { } format)
        {
            return;
        }

        double version = format.Number();
        if (version < 1 || version > latest || !double.IsInteger(version))
        {
            throw format.Error($"this release reads up to format {latest}");
        }
    }

    /// <summary>The entries of an optional table, such as the signals of [signals.*].</summary>
    public IReadOnlyList<KeyValuePair<string, TomlValue>> EntriesOf(string key) => Find(key)?.Section().Entries ?? [];

    /// <summary>The files that keys of this name point to, at any depth.</summary>
    public IEnumerable<string> FilesUnder(string key) =>
        Entries.SelectMany(entry =>
            entry.Value.IsText && entry.Key.Equals(key, StringComparison.OrdinalIgnoreCase)
                ? [entry.Value.FilePath()]
                : (entry.Value.IsList ? entry.Value.List() : [entry.Value])
                    .Where(value => value.IsSection)
                    .SelectMany(value => value.Section().FilesUnder(key))
        );

    public string PathOf(string key) => path.Length == 0 ? key : $"{path}.{key}";

    public TomlValue Add(string key, TomlValue value) =>
        _entries.TryAdd(key, value)
            ? value
            : throw value.Error($"is defined twice, first on line {_entries[key].Place.Line}");
}
