using System.CommandLine;
using Olmos.Input.Delimited;

namespace Olmos.Cli.Common;

/// <summary>The options that settle what a data file leaves ambiguous.</summary>
internal sealed class ReadingArguments
{
    private readonly Option<string> _decimal = Arguments.Choice(
        "--decimal",
        "The decimal mark, where the file leaves it open.",
        "point",
        "comma"
    );
    private readonly Option<string> _dates = Arguments.Choice(
        "--dates",
        "The order of day and month, where the file leaves it open.",
        "dmy",
        "mdy"
    );

    public ReadingArguments(Command command, bool hasDates = false)
    {
        command.Add(_decimal);
        if (hasDates)
        {
            command.Add(_dates);
        }
    }

    public ReadingOptions Read(ParseResult parsed) =>
        new(
            parsed.GetValue(_decimal) is { } mark ? mark == "comma" : null,
            parsed.GetValue(_dates) is { } order ? order == "dmy" : null
        );
}
