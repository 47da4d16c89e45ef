using System.CommandLine;
using Olmos.Cases.Common;
using Olmos.Input;
using Olmos.Input.Toml;

namespace Olmos.Cli.Common;

/// <summary>
/// What the commands that analyse a case file have in common: a summary or JSON, a CSV file and an SVG file.
/// </summary>
internal static class CaseCommand
{
    public static Command Create(
        Terminal terminal,
        string name,
        string description,
        Func<CaseFile, ParseResult, ICaseReport> analyse,
        params Option[] options
    ) =>
        Create(
            terminal,
            new Command(name, description),
            new Argument<string>("CASE") { Description = "The case file, in TOML." },
            TomlFile.Read,
            analyse,
            options
        );

    /// <summary>
    /// For a command that reads a data file, and takes all else from its options. Its case has no keys.
    /// </summary>
    public static Command CreateForData(
        Terminal terminal,
        Command command,
        string fileDescription,
        Func<CaseFile, ParseResult, ICaseReport> analyse,
        params Option[] options
    ) =>
        Create(
            terminal,
            command,
            new Argument<string>("FILE") { Description = fileDescription },
            path => new TomlSection("", new Place(path)),
            analyse,
            options
        );

    public static int? Whole(ParseResult parsed, Option<double?> option) =>
        parsed.GetValue(option) is not { } value ? null
        : double.IsInteger(value) ? (int)value
        : throw new InputException($"{option.Name} takes a whole number");

    private static Command Create(
        Terminal terminal,
        Command command,
        Argument<string> path,
        Func<string, TomlSection> open,
        Func<CaseFile, ParseResult, ICaseReport> analyse,
        Option[] options
    )
    {
        Option<string> csv = Arguments.File("--csv", "Write the curves as CSV.");
        Option<string> svg = Arguments.File("--svg", "Draw the curves as SVG.");
        Option<string> system = Arguments.Choice(
            "--units",
            "Show mm and MPa, or inches and ksi. Default: as in the case. JSON is always in mm and MPa.",
            "si",
            "us"
        );
        Option<bool> json = Arguments.Json();
        command.Add(path);
        Array.ForEach([.. options, csv, svg, system, json], command.Add);
        var reading = new ReadingArguments(command);
        command.SetAction(parsed =>
        {
            var file = new CaseFile(open(parsed.GetRequiredValue(path)), reading.Read(parsed));
            ICaseReport report = analyse(file, parsed);
            terminal.Warn(file.Warnings.Distinct());
            var units = DisplayUnits.For(file, parsed.GetValue(system));
            CaseOutput.Save(report, units, parsed.GetValue(csv), parsed.GetValue(svg), file.Inputs);
            if (parsed.GetValue(json))
            {
                terminal.Json(CaseOutput.Json(report, file));
            }
            else
            {
                report.Print(terminal, units);
            }

            return report.Passes ? ExitCode.Success : ExitCode.CheckFailed;
        });
        return command;
    }
}
