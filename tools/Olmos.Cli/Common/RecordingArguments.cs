using System.CommandLine;
using System.CommandLine.Parsing;
using Olmos.Core.Tables;
using Olmos.Flights.Recordings;
using Olmos.Input;
using Olmos.Input.Files;

namespace Olmos.Cli.Common;

/// <summary>The options that say how a recording's columns become signals.</summary>
internal sealed class RecordingArguments
{
    private readonly Option<string[]> _map = Arguments.Pairs(
        "--map",
        "SIGNAL=COLUMN",
        "The column of a signal, or of 'time'."
    );
    private readonly Option<string[]> _unit = Arguments.Pairs(
        "--unit",
        "SIGNAL=UNIT",
        "A column's unit: K, C, F, %, rpm, kPa, psi, kt, ms and the like."
    );
    private readonly Option<string[]> _assume = Arguments.Pairs(
        "--assume",
        "SIGNAL=VALUE",
        "Hold a signal at a constant, in the model's unit, and flag the run."
    );
    private readonly Option<string> _engine = new("--engine")
    {
        Description = "Which engine of several in the file: 1, 2, left, right.",
        HelpName = "WHICH",
    };
    private readonly Option<double?> _interval = Arguments.Number(
        "--interval",
        "For a file without times: the seconds from row to row, or from one sample number to the next.",
        RecordingOptions.LeastIntervalS,
        RecordingOptions.MostIntervalS
    );
    private readonly Option<string> _jumps = Arguments.Choice(
        "--clock-jumps",
        "Whether the clock was only set where it jumps, or the recorder was off. Default: each jump is judged.",
        "set",
        "gap"
    );
    private readonly Option<string> _recorder = Arguments.File("--recorder", "Take these options from a file.");
    private readonly Option<string> _save = Arguments.File("--save-recorder", "Write these options to such a file.");
    private readonly ReadingArguments _reading;

    public RecordingArguments(Command command)
    {
        foreach (Option option in (Option[])[_map, _unit, _assume, _engine, _interval, _jumps])
        {
            command.Add(option);
        }

        _reading = new ReadingArguments(command, hasDates: true, readsLogs: true);
        command.Add(_recorder);
        command.Add(_save);
    }

    public RecordingOptions Read(ParseResult parsed, EngineTables tables)
    {
        string[] signals = [.. tables.Signals.Select(signal => signal.Name)];
        string[] columns = [.. signals, RecordingOptions.Time, "time_s"];
        (double, double, string) RangeOf(string name)
        {
            SignalTable signal = tables.Signals[Array.IndexOf(signals, name)];
            return (signal.Low, signal.High, SignalColumn.StandardUnit(signal.Kind).Name);
        }

        var options = new RecordingOptions
        {
            Columns = WithTime(Arguments.Read(parsed, _map, "signal", columns)),
            Units = WithTime(Arguments.Read(parsed, _unit, "signal", columns)),
            Assumed = Arguments.ReadNumbers(parsed, _assume, "signal", signals, RangeOf),
            Engine = parsed.GetValue(_engine),
            IntervalS = parsed.GetValue(_interval),
            AreJumpsSets = parsed.GetValue(_jumps) is { } word ? word == "set" : null,
            Reading = _reading.Read(parsed),
        };
        options = parsed.GetValue(_recorder) is { } path ? options.Over(RecorderFile.Read(path, tables)) : options;
        string core = signals[tables.Run.CoreSpeed];
        if (options.Assumed.Keys.FirstOrDefault(name => name == core || options.Columns.ContainsKey(name)) is { } clash)
        {
            string cause =
                clash == core
                    ? "the core speed decides start and shutdown, and must be recorded"
                    : "--map gives this signal too";
            throw new InputException($"--assume {clash}: {cause}");
        }

        return options;
    }

    /// <summary>Once the options have worked, writes them where the user asked, or offers to.</summary>
    public void Keep(ParseResult parsed, RecordingOptions options, Terminal terminal)
    {
        if (parsed.GetValue(_save) is { } path)
        {
            // Any other word of the command may name one of its files.
            IEnumerable<string> others = parsed
                .CommandResult.Children.Where(child =>
                    child is not OptionResult option || (option.Option != _save && option.Option != _recorder)
                )
                .SelectMany(child => child.Tokens)
                .Select(token => token.Value)
                .Where(File.Exists);
            OutputFile.Write(path, RecorderFile.Text(options), others);
            terminal.Error.WriteLine($"Wrote {path}. From now on, --recorder {path} gives these options.");
        }
        else if (parsed.GetValue(_recorder) is null && options.Columns.Count + options.Units.Count > 0)
        {
            terminal.Error.WriteLine("To keep these options for this recorder, add --save-recorder FILE.");
        }
    }

    private static Dictionary<string, string> WithTime(Dictionary<string, string> pairs)
    {
        if (pairs.Remove("time_s", out string? value))
        {
            pairs[RecordingOptions.Time] = value;
        }

        return pairs;
    }
}
