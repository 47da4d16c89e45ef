using System.Text.Json;
using System.Text.RegularExpressions;
using Olmos.Input;
using Olmos.Input.Toml;
using Tomlyn.Parsing;
using Tomlyn.Syntax;

namespace Olmos.TableCompiler.Fit;

/// <summary>
/// Changes values in the text of a model source, and leaves every other key, table and comment as it is.
/// </summary>
internal sealed partial class SourceEditor(string text, string path)
{
    private readonly string _newLine = text.Contains("\r\n", StringComparison.Ordinal) ? "\r\n" : "\n";
    private string _text = text.ReplaceLineEndings("\n").TrimEnd('\u001A', '\n') + "\n";

    public static string Key(string name) => BareKey().IsMatch(name) ? name : Quoted(name);

    public static string Quoted(string name) => JsonSerializer.Serialize(name);

    /// <summary>
    /// Sets keys of [group.name], which is added after the last of its group if need be. A null value removes the key.
    /// </summary>
    public void Set(string group, string name, params IEnumerable<(string Key, string? Value)> values)
    {
        if (Find(group, name) is null)
        {
            AddTable(group, name);
        }

        foreach ((string key, string? value) in values)
        {
            TableSyntaxBase table = Find(group, name)!;
            KeyValueSyntax? pair = table.Items.FirstOrDefault(item => Is(item.Key!, key));
            if (pair is not null && value is not null)
            {
                Replace(pair.Value!.Span.Start.Offset, pair.Value.Span.End.Offset + 1, value);
            }
            else if (pair is not null)
            {
                Replace(_text.LastIndexOf('\n', pair.Key!.Span.Start.Offset) + 1, LineEnd(pair.Value!), "");
            }
            else if (TomlFile.Parse(_text, path)[group].Section()[name].Section().Find(key) is not null)
            {
                throw new Place(path).Error(
                    $"{group}.{name}.{key}: this can be rewritten only if it is written as {key} = {{ ... }}"
                );
            }
            else if (value is not null)
            {
                Replace(End(table), End(table), $"{key} = {value}\n");
            }
        }
    }

    /// <summary>Sets a key of a top-level table, however that is written.</summary>
    public void SetInTable(string name, string key, string value)
    {
        DocumentSyntax document = Parse();
        TableSyntaxBase? table = document.Tables.FirstOrDefault(each => Is(each.Name!, name));
        var inline = document.KeyValues.FirstOrDefault(pair => Is(pair.Key!, name))?.Value as InlineTableSyntax;
        KeyValueSyntax? pair = (table?.Items ?? inline?.Items.Select(item => item.KeyValue!))?.FirstOrDefault(item =>
            Is(item.Key!, key)
        )
            ?? document.KeyValues.FirstOrDefault(item => Is(item.Key!, name, key));
        if (pair is not null)
        {
            Replace(pair.Value!.Span.Start.Offset, pair.Value.Span.End.Offset + 1, value);
        }
        else if (table is not null)
        {
            Replace(End(table), End(table), $"{key} = {value}\n");
        }
        else if (inline is not null)
        {
            int end = inline.Items.Last().KeyValue!.Value!.Span.End.Offset + 1;
            Replace(end, end, $", {key} = {value}");
        }
        else
        {
            int end = LineEnd(document.KeyValues.Last(item => Is(name, Names(item.Key!)[0])).Value!);
            Replace(end, end, $"{name}.{key} = {value}\n");
        }
    }

    /// <summary>
    /// Puts empty tables of the new names where the first of the old ones was, and removes those. Comments between them
    /// stay.
    /// </summary>
    public void Exchange(string group, string[] oldNames, string[] newNames)
    {
        bool IsOld(TableSyntaxBase table) =>
            Names(table.Name!) is [var first, var name, ..] && Is(group, first) && oldNames.Any(old => Is(old, name));
        TableSyntaxBase[] old = [.. Tables().Where(IsOld)];
        foreach ((int i, TableSyntaxBase table) in old.Index().Reverse())
        {
            int start = _text.LastIndexOf('\n', table.Name!.Span.Start.Offset) + 1;
            bool followsBlankLine = _text.AsSpan(0, start).EndsWith("\n\n");
            string with = i > 0 ? "" : string.Join("\n", newNames.Select(name => $"[{group}.{Key(name)}]\n"));
            Replace(i > 0 && followsBlankLine ? start - 1 : start, End(table), with);
        }
    }

    /// <summary>Removes the table of these names, and those inside it, where they have a line of their own.</summary>
    public void Remove(params string[] names)
    {
        bool IsInside(TableSyntaxBase table) =>
            Names(table.Name!).Take(names.Length).SequenceEqual(names, StringComparer.OrdinalIgnoreCase);
        while (Tables().FirstOrDefault(IsInside) is { } table)
        {
            Replace(_text.LastIndexOf('\n', table.Name!.Span.Start.Offset) + 1, End(table), "");
        }
    }

    /// <summary>Adds a table at the end.</summary>
    public void Append(string table) => _text = $"{_text.TrimEnd('\n')}\n\n{table}\n";

    public override string ToString() => _text.ReplaceLineEndings(_newLine);

    private static string[] Names(KeySyntax key) =>
        [
            .. key
                .DotKeys.Select(part => part.Key)
                .Prepend(key.Key)
                .Select(part => (part as BareKeySyntax)?.Key?.Text ?? (part as StringValueSyntax)?.Value ?? ""),
        ];

    private static bool Is(KeySyntax key, params string[] names) =>
        Names(key).SequenceEqual(names, StringComparer.OrdinalIgnoreCase);

    private static bool Is(string first, string second) => first.Equals(second, StringComparison.OrdinalIgnoreCase);

    private DocumentSyntax Parse() => SyntaxParser.Parse(_text.Replace('\u00A0', ' '), path, validate: false);

    private SyntaxList<TableSyntaxBase> Tables() => Parse().Tables;

    private TableSyntaxBase? Find(string group, string name) =>
        Tables().FirstOrDefault(table => Is(table.Name!, group, name));

    private void AddTable(string group, string name)
    {
        if (TomlFile.Parse(_text, path).Find(group)?.Section().Find(name) is not null)
        {
            throw new Place(path).Error(
                $"{group}.{name}: this can be rewritten only if it has a [{group}.{Key(name)}] line of its own"
            );
        }

        TableSyntaxBase? last = Tables()
            .LastOrDefault(table => Names(table.Name!)[0].Equals(group, StringComparison.OrdinalIgnoreCase));
        int at = last is null ? _text.Length : End(last);
        Replace(at, at, $"\n[{group}.{Key(name)}]\n");
    }

    private int End(TableSyntaxBase table) => LineEnd((SyntaxNode?)table.Items.LastOrDefault()?.Value ?? table.Name!);

    private int LineEnd(SyntaxNode node) => _text.IndexOf('\n', node.Span.End.Offset) + 1;

    private void Replace(int from, int to, string with) => _text = _text[..from] + with + _text[to..];

    [GeneratedRegex("^[A-Za-z0-9_-]+$")]
    private static partial Regex BareKey();
}
