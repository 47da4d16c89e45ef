using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Parsing;
using System.Globalization;
using Olmos.Input;

namespace Olmos.Cli.Common;

/// <summary>Options that several commands share, and the reading of NAME=VALUE pairs.</summary>
internal static class Arguments
{
    public static Option<bool> Json() => new("--json") { Description = "Print one JSON document and nothing else." };

    public static Option<string> File(
        string name,
        string description,
        bool isRequired = false,
        params string[] aliases
    ) =>
        new(name, aliases)
        {
            Description = description,
            HelpName = "FILE",
            Required = isRequired,
        };

    public static Option<string[]> Pairs(string name, string helpName, string description) =>
        new(name) { Description = $"{description} Repeat it for each.", HelpName = helpName };

    public static Option<string> Choice(string name, string description, params string[] choices) =>
        new Option<string>(name) { Description = description }.AcceptOnlyFromAmong(choices);

    /// <summary>An option that takes a finite number within limits.</summary>
    public static Option<double?> Number(string name, string description, double low = 0, double high = 1e15) =>
        new(name)
        {
            Description = description,
            HelpName = "X",
            CustomParser = result =>
            {
                if (TryNumber(result.Tokens[0].Value, out double value) && value >= low && value <= high)
                {
                    return value;
                }

                result.AddError(
                    $"{name} takes a number from {low} to {high:G6}, not {Spelling.Quote(result.Tokens[0].Value)}"
                );
                return null;
            },
        };

    /// <summary>
    /// Reads NAME=VALUE pairs, giving each name the spelling that it has in <paramref name="names"/>.
    /// </summary>
    public static Dictionary<string, string> Read(
        ParseResult parsed,
        Option<string[]> option,
        string noun,
        IReadOnlyList<string> names
    )
    {
        var pairs = new Dictionary<string, string>();
        foreach (string pair in parsed.GetValue(option) ?? [])
        {
            InputException Error(string cause) => new($"{option.Name} {pair}: {cause}");
            int split = pair.IndexOf('=');
            if (split <= 0 || split == pair.Length - 1)
            {
                throw Error($"write it as {option.HelpName}");
            }

            string name = names[Spelling.Find(noun, pair[..split].Trim(), names, Error)];
            if (!pairs.TryAdd(name, pair[(split + 1)..].Trim()))
            {
                throw Error($"{noun} '{name}' is given twice");
            }
        }

        return pairs;
    }

    /// <summary>Reads NAME=NUMBER pairs, each within the limits that its name has.</summary>
    public static Dictionary<string, double> ReadNumbers(
        ParseResult parsed,
        Option<string[]> option,
        string noun,
        IReadOnlyList<string> names,
        Func<string, (double Low, double High, string Unit)> limits
    ) =>
        Read(parsed, option, noun, names)
            .ToDictionary(
                pair => pair.Key,
                pair =>
                {
                    (double low, double high, string unit) = limits(pair.Key);
                    return TryNumber(pair.Value, out double value) && value >= low && value <= high
                        ? value
                        : throw new InputException(
                            $"{option.Name} {pair.Key}={pair.Value}: the value must be a number from {low} to "
                                + $"{high:G6} {unit}"
                        );
                }
            );

    /// <summary>Turns a command line that does not parse into bad input, with one message.</summary>
    public static void Check(ParseResult parsed)
    {
        if (parsed.Action is HelpAction)
        {
            return;
        }

        // A command that takes several files would take a misspelt option for one of them.
        Command command = parsed.CommandResult.Command;
        string? stray = parsed
            .CommandResult.Children.OfType<ArgumentResult>()
            .SelectMany(argument => argument.Tokens)
            .Select(token => token.Value)
            .Concat(parsed.UnmatchedTokens)
            .FirstOrDefault(token => token.StartsWith("--", StringComparison.Ordinal) && !Path.Exists(token));
        string? cause =
            stray is not null ? Spelling.Unknown("option", stray, command.Options.Select(option => option.Name))
            : parsed.UnmatchedTokens.Count > 0 && command.Subcommands.Count > 0
                ? Spelling.Unknown("command", parsed.UnmatchedTokens[0], command.Subcommands.Select(each => each.Name))
            : parsed.Errors.Count > 0 ? parsed.Errors[0].Message.ReplaceLineEndings(" ").Replace("\t", "").TrimEnd('.')
            : null;
        if (cause is not null)
        {
            throw new InputException($"{cause}; see '{Words(parsed.CommandResult)} --help'");
        }
    }

    /// <summary>The year must come first, so that a day cannot be taken for a month.</summary>
    public static bool TryTime(string text, out DateTimeOffset utc) =>
        DateTimeOffset.TryParse(text, CultureInfo.InvariantCulture, DateTimeStyles.AssumeUniversal, out utc)
        && text is [_, _, _, _, '-', ..];

    private static string Words(CommandResult command) =>
        command.Parent is CommandResult parent ? $"{Words(parent)} {command.Command.Name}" : "olmos";

    private static bool TryNumber(string text, out double value) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out value);
}
