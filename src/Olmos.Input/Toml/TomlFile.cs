using Olmos.Input.Files;

namespace Olmos.Input.Toml;

/// <summary>Reads TOML as sections and values that remember their lines.</summary>
internal static class TomlFile
{
    public const int MaxBytes = 4 * 1024 * 1024;
    public const int MostBackslashes = 100_000;

    public static TomlSection Read(string path) =>
        Parse(InputFile.Decode(InputFile.ReadBytes(path, MaxBytes), path), path);

    public static TomlSection Parse(string text, string file)
    {
        // Word processors and web pages leave no-break spaces, and a DOS editor an end mark.
        text = text.ReplaceLineEndings("\n").Replace('\u00A0', ' ').TrimEnd('\u001A');
        CheckCharacters(text, file);
        return new TomlGrammar(new TomlTokens(text, file), new TomlTree(file)).Document();
    }

    // The lexer keeps a message for every control character and bad escape of a token before it hands the token over.
    private static void CheckCharacters(string text, string file)
    {
        (int line, int backslashes) = (1, 0);
        foreach (char c in text)
        {
            line += c == '\n' ? 1 : 0;
            if (c is (< ' ' and not ('\n' or '\t')) or '\u007F')
            {
                throw new Place(file, line).Error($"not valid TOML: it holds the control character U+{(int)c:X4}");
            }

            if (c == '\\' && ++backslashes > MostBackslashes)
            {
                throw new Place(file, line).Error(
                    $"the file has more than {MostBackslashes:N0} backslashes, which is the limit"
                );
            }
        }
    }
}
