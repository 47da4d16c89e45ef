using Olmos.Input.Files;
using Tomlyn.Parsing;
using Tomlyn.Syntax;

namespace Olmos.Input.Toml;

/// <summary>Turns Tomlyn's syntax tree into sections and values that remember their lines.</summary>
internal sealed class TomlFile
{
    public const int MaxBytes = 4 * 1024 * 1024;

    private readonly string _file;

    private TomlFile(string file) => _file = file;

    public static TomlSection Read(string path) =>
        Parse(InputFile.Decode(InputFile.ReadBytes(path, MaxBytes), path), path);

    public static TomlSection Parse(string text, string file)
    {
        // Word processors and web pages leave no-break spaces, and a DOS editor an end mark.
        text = text.ReplaceLineEndings("\n").Replace('\u00A0', ' ').TrimEnd('\u001A');
        DocumentSyntax document;
        try
        {
            document = SyntaxParser.Parse(text, file, validate: true);
        }
        catch (Tomlyn.TomlException e)
        {
            throw new Place(file, e.Line ?? 0).Error($"not valid TOML: {e.Message}");
        }

        if (document.Diagnostics.FirstOrDefault(d => d.Kind == DiagnosticMessageKind.Error) is { } error)
        {
            throw new Place(file, error.Span.Start.Line + 1).Error(
                $"not valid TOML: {error.Message.ReplaceLineEndings(" ")}"
            );
        }

        return new TomlFile(file).Convert(document);
    }

    private static string[] Names(KeySyntax key) => [Name(key.Key), .. key.DotKeys.Select(part => Name(part.Key))];

    private static string Name(BareKeyOrStringValueSyntax? key) =>
        (key as BareKeySyntax)?.Key?.Text ?? (key as StringValueSyntax)?.Value ?? "";

    private static TomlSection Descend(TomlSection section, IEnumerable<string> names, Place place)
    {
        foreach (string name in names)
        {
            TomlValue child = section.Find(name) ?? section.Add(name, NewSection(section.PathOf(name), place));
            section = child.IsList && child.List().Count > 0 ? child.List()[^1].Section() : child.Section();
        }

        return section;
    }

    private static TomlValue NewSection(string path, Place place) => new(path, place, new TomlSection(path, place));

    private TomlSection Convert(DocumentSyntax document)
    {
        var root = new TomlSection("", new Place(_file));
        AddAll(root, document.KeyValues);
        foreach (TableSyntaxBase table in document.Tables)
        {
            Place place = PlaceOf(table.Name!);
            string[] names = Names(table.Name!);
            if (table is TableArraySyntax)
            {
                TomlSection parent = Descend(root, names[..^1], place);
                string path = parent.PathOf(names[^1]);
                TomlValue list = parent.Find(names[^1])
                    ?? parent.Add(names[^1], new TomlValue(path, place, new List<TomlValue>()));
                ((List<TomlValue>)list.List()).Add(NewSection(path, place));
            }

            AddAll(Descend(root, names, place), table.Items);
        }

        return root;
    }

    private void AddAll(TomlSection section, IEnumerable<KeyValueSyntax> pairs)
    {
        foreach (KeyValueSyntax pair in pairs)
        {
            Place place = PlaceOf(pair.Key!);
            string[] names = Names(pair.Key!);
            TomlSection parent = Descend(section, names[..^1], place);
            parent.Add(names[^1], Convert(pair.Value!, parent.PathOf(names[^1]), place));
        }
    }

    private TomlValue Convert(ValueSyntax value, string path, Place place)
    {
        if (value is InlineTableSyntax inline)
        {
            TomlValue section = NewSection(path, place);
            AddAll(section.Section(), inline.Items.Select(item => item.KeyValue!));
            return section;
        }

        object content = value switch
        {
            IntegerValueSyntax integer => (double)integer.Value,
            FloatValueSyntax real => real.Value,
            BooleanValueSyntax flag => flag.Value,
            StringValueSyntax text => text.Value ?? "",
            ArraySyntax array => array.Items.Select(item => Convert(item.Value!, path, PlaceOf(item.Value!))).ToList(),
            _ => value,
        };
        return new TomlValue(path, place, content);
    }

    private Place PlaceOf(SyntaxNode node) => new(_file, node.Span.Start.Line + 1);
}
