using System.CommandLine;
using System.Globalization;
using System.Text;
using Olmos.Cases.Common;
using Olmos.Input;
using Olmos.Input.Delimited;
using Olmos.Input.Files;
using Olmos.Input.Toml;
using Olmos.Reports;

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
            DisplayUnits units =
                (parsed.GetValue(system) is { } chosen ? chosen == "us" : file.UsesInches)
                    ? DisplayUnits.Us
                    : DisplayUnits.Si;
            Save(report, units, parsed.GetValue(csv), parsed.GetValue(svg), file.Inputs);
            if (parsed.GetValue(json))
            {
                terminal.Line(JsonOf(report, file));
            }
            else
            {
                report.Print(terminal, units);
            }

            return report.Passes ? ExitCode.Success : ExitCode.CheckFailed;
        });
        return command;
    }

    private static string JsonOf(ICaseReport report, CaseFile file)
    {
        object document = report.Json();
        try
        {
            return JsonFile.ToText(document);
        }
        catch (ArgumentException)
        {
            throw file.Root.Error("a result is beyond the range of numbers; check the constants and their units");
        }
    }

    private static void Save(
        ICaseReport report,
        DisplayUnits units,
        string? csv,
        string? svg,
        IReadOnlyList<string> inputs
    )
    {
        if (csv is not null)
        {
            using var file = new OutputFile(
                csv == svg ? throw new InputException("--csv and --svg name the same file") : csv,
                inputs
            );
            report.Write(new CsvWriter(file.Text), units);
            file.Commit();
        }

        if (svg is not null)
        {
            OutputFile.Write(svg, Stacked([.. report.Charts(units)]), inputs);
        }
    }

    private static string Stacked(Chart[] charts)
    {
        var body = new StringBuilder();
        int top = 0;
        foreach ((int i, Chart chart) in charts.Index())
        {
            body.Append(
                CultureInfo.InvariantCulture,
                $"<g transform=\"translate(0 {top})\">{chart.ToSvg($"chart{i}")}</g>\n"
            );
            top += chart.Height;
        }

        int width = charts.Max(chart => chart.Width);
        return $"<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width}\" height=\"{top}\" viewBox=\"0 0 {width} {top}\">\n{body}</svg>\n";
    }
}
