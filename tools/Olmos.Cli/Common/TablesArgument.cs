using System.CommandLine;
using Olmos.TableCompiler;

namespace Olmos.Cli.Common;

/// <summary>The --tables option.</summary>
internal sealed class TablesArgument
{
    private readonly Option<string> _option = Arguments.File(
        "--tables",
        "A model source or a table image. Default: the built-in demonstration engine."
    );

    public TablesArgument(Command command) => command.Add(_option);

    public string? Path(ParseResult parsed) => parsed.GetValue(_option);

    public CompiledTables Load(ParseResult parsed, Terminal terminal)
    {
        CompiledTables compiled = Path(parsed) is { } path ? ModelCompiler.Open(path) : BuiltIn.Tables;
        terminal.Warn(compiled.Warnings);
        return compiled;
    }

    public string Describe(ParseResult parsed, CompiledTables compiled) =>
        Path(parsed) is { } path
            ? $"{compiled.Tables.Name}, from {path} ({compiled.Tables.Checksum:x8})"
            : $"{BuiltIn.Description} ({compiled.Tables.Checksum:x8})";
}
