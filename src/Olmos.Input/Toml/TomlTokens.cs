using Tomlyn.Parsing;
using Tomlyn.Syntax;

namespace Olmos.Input.Toml;

/// <summary>Tomlyn's tokens, one at a time and without blanks or comments. The first fault ends the reading.</summary>
internal sealed class TomlTokens(string text, string file)
{
    private readonly TomlLexer _lexer = TomlLexer.Create(text, new TomlLexerOptions { DecodeScalars = true }, file);
    private TomlToken _token;

    public TokenKind Kind { get; private set; }

    public Place Place { get; private set; } = new(file, 1);

    /// <summary>Moves to where a key may stand. There 1.5 is two names, and [[ is one mark.</summary>
    public void NextKey() => Next(TomlLexerMode.Key);

    public void NextValue() => Next(TomlLexerMode.Value);

    /// <summary>Moves past any line ends.</summary>
    public void NextOnAnyLine(bool isKey)
    {
        do
        {
            Next(isKey ? TomlLexerMode.Key : TomlLexerMode.Value);
        } while (Kind == TokenKind.NewLine);
    }

    public string Name() =>
        Kind switch
        {
            TokenKind.BasicKey => Written().ToString(),
            TokenKind.String or TokenKind.StringLiteral => _token.StringValue ?? "",
            _ => throw Expected("a key"),
        };

    /// <summary>A double, a bool or a string. No key takes a date or a time, so only its kind is kept.</summary>
    public object Scalar() =>
        Kind switch
        {
            TokenKind.Integer or TokenKind.IntegerHexa or TokenKind.IntegerOctal or TokenKind.IntegerBinary => (double)
                (long)_token.Data,
            TokenKind.Float => BitConverter.UInt64BitsToDouble(_token.Data),
            TokenKind.Infinite or TokenKind.PositiveInfinite => double.PositiveInfinity,
            TokenKind.NegativeInfinite => double.NegativeInfinity,
            TokenKind.Nan or TokenKind.PositiveNan or TokenKind.NegativeNan => double.NaN,
            TokenKind.True or TokenKind.False => Kind == TokenKind.True,
            TokenKind.String or TokenKind.StringMulti or TokenKind.StringLiteral or TokenKind.StringLiteralMulti =>
                _token.StringValue ?? "",
            TokenKind.OffsetDateTimeByZ
            or TokenKind.OffsetDateTimeByNumber
            or TokenKind.LocalDateTime
            or TokenKind.LocalDate
            or TokenKind.LocalTime => Kind,
            _ => throw Expected("a value, such as a number or text in quotes,"),
        };

    public InputException Expected(string what)
    {
        string found = Kind switch
        {
            TokenKind.Eof => "the end of the file",
            TokenKind.NewLine => "the end of the line",
            _ => Spelling.Quote(Written()),
        };
        return Place.Error($"not valid TOML: expected {what} but found {found}");
    }

    private ReadOnlySpan<char> Written() =>
        text.AsSpan(_token.Start.Offset..Math.Min(_token.End.Offset + 1, text.Length));

    private void Next(TomlLexerMode mode)
    {
        _lexer.Mode = mode;
        do
        {
            Kind = _lexer.MoveNext() ? (_token = _lexer.Current).Kind : TokenKind.Eof;
            if (_lexer.HasErrors)
            {
                DiagnosticMessage fault = _lexer.Errors.First();
                string cause = fault.Message.Length > 200 ? $"{fault.Message[..200]}..." : fault.Message;
                throw new Place(file, fault.Span.Start.Line + 1).Error(
                    $"not valid TOML: {cause.ReplaceLineEndings(" ")}"
                );
            }
        } while (Kind is TokenKind.Whitespaces or TokenKind.Comment);

        Place = Kind == TokenKind.Eof ? Place : new Place(file, _token.Start.Line + 1);
    }
}
