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
        "The order of day, month and year, where the file leaves it open.",
        "dmy",
        "mdy",
        "ymd"
    );

    private readonly Option<string[]> _missing = Arguments.Pairs(
        "--missing",
        "MARK",
        "A number or a word that stands for a lost sample, such as -999."
    );
    private readonly Option<bool> _skip = new("--skip-bad-rows")
    {
        Description = "Leave out damaged rows amid sound ones, with a warning.",
    };

    public ReadingArguments(Command command, bool hasDates = false, bool readsLogs = false)
    {
        command.Add(_decimal);
        if (readsLogs)
        {
            command.Add(_missing);
            command.Add(_skip);
        }

        if (hasDates)
        {
            command.Add(_dates);
        }
    }

    public ReadingOptions Read(ParseResult parsed) =>
        new(
            parsed.GetValue(_decimal) is { } mark ? mark == "comma" : null,
            parsed.GetValue(_dates) is { } order ? order == "dmy" : null
        )
        {
            IsYearFirst = parsed.GetValue(_dates) == "ymd",
            Missing = parsed.GetValue(_missing) ?? [],
            SkipsBadRows = parsed.GetValue(_skip),
        };
}
