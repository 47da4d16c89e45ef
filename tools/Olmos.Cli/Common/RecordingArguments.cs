using System.CommandLine;
using Olmos.Core.Tables;
using Olmos.Flights.Recordings;
using Olmos.Input;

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
    private readonly ReadingArguments _reading;

    public RecordingArguments(Command command)
    {
        foreach (Option option in (Option[])[_map, _unit, _assume, _engine])
        {
            command.Add(option);
        }

        _reading = new ReadingArguments(command, hasDates: true);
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
            Reading = _reading.Read(parsed),
        };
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

    private static Dictionary<string, string> WithTime(Dictionary<string, string> pairs)
    {
        if (pairs.Remove("time_s", out string? value))
        {
            pairs[RecordingOptions.Time] = value;
        }

        return pairs;
    }
}
