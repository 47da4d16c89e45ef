using Tomlyn.Syntax;

namespace Olmos.Input.Toml;

/// <summary>
/// Follows TOML's grammar, and builds the values as it goes. Tomlyn's own parser is not used: its syntax tree takes
/// over 500 bytes for a number, and its checks take the square of a key's length.
/// </summary>
/// <remarks>A value is read from its first token to its last, since only the caller knows what may follow.</remarks>
internal sealed class TomlGrammar(TomlTokens tokens, TomlTree tree)
{
    public const int MostDepth = 32;

    public TomlSection Document()
    {
        TomlSection section = tree.Root;
        for (tokens.NextOnAnyLine(isKey: true); tokens.Kind != TokenKind.Eof; tokens.NextOnAnyLine(isKey: true))
        {
            if (tokens.Kind is TokenKind.OpenBracket or TokenKind.OpenBracketDouble)
            {
                section = Header();
            }
            else
            {
                Pair(section, depth: 0);
            }

            tokens.NextKey();
            if (tokens.Kind is not (TokenKind.NewLine or TokenKind.Eof))
            {
                throw tokens.Expected("the end of the line");
            }
        }

        return tree.Root;
    }

    private TomlSection Header()
    {
        (Place place, bool isListed) = (tokens.Place, tokens.Kind == TokenKind.OpenBracketDouble);
        tokens.NextKey();
        string[] names = isListed ? Key(TokenKind.CloseBracketDouble, "']]'") : Key(TokenKind.CloseBracket, "']'");
        return isListed ? tree.ListedTable(names, place) : tree.Table(names, place);
    }

    private string[] Key(TokenKind end, string endMark)
    {
        List<string> names = [];
        while (true)
        {
            names.Add(tokens.Name());
            if (names.Count > MostDepth)
            {
                throw tokens.Place.Error($"the key has more than {MostDepth} dotted parts, which is the limit");
            }

            tokens.NextKey();
            if (tokens.Kind != TokenKind.Dot)
            {
                return tokens.Kind == end ? [.. names] : throw tokens.Expected($"{endMark} after the key");
            }

            tokens.NextKey();
        }
    }

    private void Pair(TomlSection section, int depth)
    {
        Place place = tokens.Place;
        string[] names = Key(TokenKind.Equal, "'='");
        TomlSection parent = tree.Dotted(section, names[..^1], place);
        tokens.NextValue();
        parent.Add(names[^1], Value(tree.NewKey(parent, names[^1], place), place, depth));
    }

    private TomlValue Value(string path, Place place, int depth)
    {
        object content = tokens.Kind switch
        {
            TokenKind.OpenBracket or TokenKind.OpenBrace when depth == MostDepth => throw tokens.Place.Error(
                $"lists and tables are nested more than {MostDepth} deep, which is the limit"
            ),
            TokenKind.OpenBracket => List(path, depth + 1),
            TokenKind.OpenBrace => InlineTable(path, place, depth + 1),
            _ => tokens.Scalar(),
        };
        return new TomlValue(path, place, content);
    }

    private List<TomlValue> List(string path, int depth)
    {
        List<TomlValue> items = [];
        for (bool isFirst = true; HasItem(isFirst, TokenKind.CloseBracket); isFirst = false)
        {
            if (tokens.Kind == TokenKind.OpenBrace)
            {
                tree.CountEntry(tokens.Place);
            }

            items.Add(Value(path, tokens.Place, depth));
        }

        items.TrimExcess();
        return items;
    }

    private TomlSection InlineTable(string path, Place place, int depth)
    {
        var section = new TomlSection(path, place);
        for (bool isFirst = true; HasItem(isFirst, TokenKind.CloseBrace); isFirst = false)
        {
            Pair(section, depth);
        }

        return section;
    }

    /// <summary>Moves to the next item of a list or an inline table, or to its end. A last comma is allowed.</summary>
    private bool HasItem(bool isFirst, TokenKind end)
    {
        bool isTable = end == TokenKind.CloseBrace;
        tokens.NextOnAnyLine(isKey: isTable);
        if (!isFirst && tokens.Kind != end)
        {
            if (tokens.Kind != TokenKind.Comma)
            {
                throw tokens.Expected(isTable ? "',' or '}'" : "',' or ']'");
            }

            tokens.NextOnAnyLine(isKey: isTable);
        }

        return tokens.Kind != end;
    }
}
