using System.CommandLine;
using Olmos.Input;
using Olmos.Input.Files;
using Olmos.Units.Link;
using Olmos.Units.Ports;

namespace Olmos.Cli.Units;

/// <summary>An open link to the unit that the options of `olmos unit` name.</summary>
internal sealed class UnitSession : IDisposable
{
    public const string KeyVariable = "OLMOS_KEY";

    public static readonly Option<string> Port = new("--port", "-p")
    {
        Description =
            "A serial port such as COM3 or /dev/ttyUSB0; tcp:PORT for a running virtual unit; "
            + "or virtual:FOLDER to power one up for this command.",
        HelpName = "PORT",
        Recursive = true,
    };

    public static readonly Option<string> KeyFile = new("--key-file")
    {
        Description = $"A file that holds the maintenance key, which writes need. Default: the variable {KeyVariable}.",
        HelpName = "FILE",
        Recursive = true,
    };

    private readonly ParseResult _parsed;
    private readonly ILine _line;
    private readonly Exchange _exchange;

    private UnitSession(ParseResult parsed)
    {
        _parsed = parsed;
        _line = Lines.Open(parsed.GetValue(Port) ?? throw new InputException("say where the unit is with --port"));
        _exchange = new Exchange(_line);
        Reader = new UnitReader(_exchange);
    }

    public UnitReader Reader { get; }

    public UnitWriter Writer => new(_exchange, Key);

    public PartChanges Parts => new(Reader, () => Writer);

    public EngineChanges Engine => new(Reader, () => Writer);

    /// <summary>The key that the user gave, if any.</summary>
    public byte[]? Key =>
        _parsed.GetValue(KeyFile) is { } path ? KeyIn(path)
        : Environment.GetEnvironmentVariable(KeyVariable) is { Length: > 0 } text ? UnitWriter.KeyFrom(text.Trim())
        : null;

    public static Option<string> Reason(string why) =>
        new("--reason") { Description = $"Why {why}. It is logged.", HelpName = "TEXT" };

    public static byte[] KeyIn(string path) =>
        UnitWriter.KeyFrom(InputFile.Decode(InputFile.ReadBytes(path, 4096), path).Trim());

    /// <summary>Gives a command an action that runs with the link open.</summary>
    public static Command Run(Command command, Action<ParseResult, UnitSession> action)
    {
        command.SetAction(parsed =>
        {
            using var session = new UnitSession(parsed);
            action(parsed, session);
        });
        return command;
    }

    public void Dispose() => _line.Dispose();
}
