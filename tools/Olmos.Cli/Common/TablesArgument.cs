using System.CommandLine;
using Olmos.Input;
using Olmos.Input.Files;
using Olmos.Input.Toml;
using Olmos.TableCompiler;

namespace Olmos.Cli.Common;

/// <summary>The --tables option.</summary>
internal sealed class TablesArgument
{
    private readonly Option<string> _option;

    public TablesArgument(Command command, string what = "A model source or a table image.")
    {
        _option = Arguments.File("--tables", $"{what} Default: the built-in demonstration engine.");
        command.Add(_option);
    }

    public string? Path(ParseResult parsed) => parsed.GetValue(_option);

    public CompiledTables Load(ParseResult parsed, Terminal terminal)
    {
        CompiledTables compiled = Path(parsed) is { } path ? ModelCompiler.Open(path) : BuiltIn.Tables;
        terminal.Warn(compiled.Warnings);
        return compiled;
    }

    /// <summary>The text of the model source, and the name of its file.</summary>
    public (string Text, string Path) Source(ParseResult parsed)
    {
        if (Path(parsed) is not { } path)
        {
            return (BuiltIn.Text("demo.toml"), "demo.toml");
        }

        byte[] bytes = InputFile.ReadBytes(path, TomlFile.MaxBytes);
        return ModelCompiler.LooksLikeImage(bytes)
            ? throw new Place(path).Error("this is a table image; give the model source that it was compiled from")
            : (InputFile.Decode(bytes, path), path);
    }

    public string Describe(ParseResult parsed, CompiledTables compiled) =>
        Path(parsed) is { } path
            ? $"{compiled.Tables.Name}, from {path} ({compiled.Tables.Checksum:x8})"
            : $"{BuiltIn.Description} ({compiled.Tables.Checksum:x8})";
}
