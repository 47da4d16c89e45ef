using Olmos.Input;
using Olmos.Input.Delimited;
using Olmos.Input.Toml;
using Olmos.Input.Units;

namespace Olmos.Cases.Common;

/// <summary>
/// A TOML file that describes one analysis, with the files that it names and the warnings that reading it raised.
/// </summary>
internal sealed class CaseFile(TomlSection root, ReadingOptions reading)
{
    /// <summary>The tables that describe a crack, in a crack case and in a spectrum case alike.</summary>
    public static readonly string[] CrackTables = ["geometry", "crack", "material", "growth", "retardation"];

    private readonly List<string> _inputs = [root.Place.File];

    public TomlSection Root => root;

    public ReadingOptions Reading => reading;

    public List<string> Warnings { get; } = [];

    /// <summary>For the histories of all its locations together.</summary>
    public MemoryBudget Memory { get; } = new();

    public IReadOnlyList<string> Inputs => _inputs;

    /// <summary>Whether any key is in inches or ksi.</summary>
    public bool UsesInches => Keys(root).Any(UnitKey.IsInInches);

    /// <summary>Whether any key is in a unit of stress other than MPa.</summary>
    public bool UsesOtherStress => Keys(root).Any(IsInOtherStress);

    /// <summary>Refuses a later format, and any other top-level key.</summary>
    public static TomlSection Checked(TomlSection top, params string[] keys)
    {
        top.RequireFormat(1);
        return top.Allow(["format", .. keys]);
    }

    /// <summary>The one of several ways of saying something that a table has chosen.</summary>
    public static int Choice(TomlSection section, params string[][] ways)
    {
        (int Index, TomlValue? Value)[] given =
        [
            .. ways.Select(keys => FirstGiven(section, keys)).Index().Where(way => way.Item is not null),
        ];
        return given switch
        {
            [] => throw section.Error($"give one of {string.Join(", ", ways.Select(keys => $"'{keys[0]}'"))}"),
            [var only] => only.Index,
            _ => throw given[1].Value!.Error($"cannot be given together with {given[0].Value!.Path}"),
        };
    }

    /// <summary>Refuses keys that are known, but would have no effect here.</summary>
    public static void Refuse(TomlSection section, IEnumerable<string> keys, string reason)
    {
        if (FirstGiven(section, keys) is { } stray)
        {
            throw stray.Error($"does not apply {reason}");
        }
    }

    /// <summary>A name, which may be written as a whole number.</summary>
    public static string Name(TomlValue value) => value.IsText ? value.Text() : $"{value.Whole(0, int.MaxValue)}";

    /// <summary>The unit of a column: that of the file, that of the key 'unit', or both if they agree.</summary>
    public static Unit UnitOf(TomlSection section, Column column, Quantity quantity)
    {
        Unit? stated = section.Find("unit") is { } key ? Unit.Get(quantity, key.Text(), key.Error) : null;
        Unit? own = column.UnitText is { } text ? Unit.Find(quantity, text) : null;
        if (stated is not null && own is not null && stated != own)
        {
            throw section["unit"].Error($"the file says that its column is in {own.Name}");
        }

        string noun = quantity.ToString().ToLowerInvariant();
        return stated
            ?? own
            ?? throw section.Error($"the file gives no unit of {noun} for its column; add the key 'unit'");
    }

    /// <summary>The path of a file that the case names, which no output may then overwrite.</summary>
    public string Input(TomlValue name) => Input(name.FilePath());

    public string Input(string path)
    {
        _inputs.Add(path);
        return path;
    }

    private static TomlValue? FirstGiven(TomlSection section, IEnumerable<string> keys) =>
        keys.Select(section.Find).FirstOrDefault(value => value is not null);

    private static bool IsInOtherStress(string key) =>
        key.EndsWith("_ksi", StringComparison.OrdinalIgnoreCase)
        || key.EndsWith("_kgf_mm2", StringComparison.OrdinalIgnoreCase);

    private static IEnumerable<string> Keys(TomlSection section) =>
        section.Entries.SelectMany(entry =>
            (entry.Value.IsList ? entry.Value.List() : [entry.Value])
                .Where(value => value.IsSection)
                .SelectMany(value => Keys(value.Section()))
                .Append(entry.Key)
        );
}
