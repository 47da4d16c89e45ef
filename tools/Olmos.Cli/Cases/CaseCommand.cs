using System.CommandLine;
using System.Globalization;
using System.Text;
using Olmos.Input;
using Olmos.Input.Delimited;
using Olmos.Input.Files;
using Olmos.Input.Toml;
using Olmos.Reports;

namespace Olmos.Cli.Cases;

/// <summary>What the commands that analyse a case file have in common: a summary or JSON, a CSV file and an SVG file.</summary>
internal static class CaseCommand
{
    public static Command Create(Terminal terminal, string name, string description, Func<CaseFile, ParseResult, ICaseReport> analyse, params Option[] options)
    {
        var path = new Argument<string>("CASE") { Description = "The case file, in TOML." };
        Option<string> csv = Arguments.File("--csv", "Write the curves as CSV.");
        Option<string> svg = Arguments.File("--svg", "Draw the curves as SVG.");
        Option<string> system = Arguments.Choice("--units", "Show mm and MPa, or inches and ksi. Default: as in the case. JSON is always in mm and MPa.", "si", "us");
        Option<bool> json = Arguments.Json();
        var command = new Command(name, description) { path };
        Array.ForEach([.. options, csv, svg, system, json], command.Add);
        var reading = new ReadingArguments(command);
        command.SetAction(parsed =>
        {
            var file = new CaseFile(TomlFile.Read(parsed.GetRequiredValue(path)), reading.Read(parsed));
            ICaseReport report = analyse(file, parsed);
            terminal.Warn(file.Warnings.Distinct());
            DisplayUnits units = (parsed.GetValue(system) is { } chosen ? chosen == "us" : file.UsesInches) ? DisplayUnits.Us : DisplayUnits.Si;
            Save(report, units, parsed.GetValue(csv), parsed.GetValue(svg), file.Inputs);
            if (parsed.GetValue(json))
            {
                terminal.Json(report.Json());
            }
            else
            {
                report.Print(terminal, units);
            }

            return report.Passes ? Program.Success : Program.CheckFailed;
        });
        return command;
    }

    public static void WriteCsv(string path, IEnumerable<string> inputs, Action<CsvWriter> write)
    {
        using var file = new OutputFile(path, inputs);
        write(new CsvWriter(file.Text));
        file.Commit();
    }

    private static void Save(ICaseReport report, DisplayUnits units, string? csv, string? svg, IReadOnlyList<string> inputs)
    {
        if (csv is not null)
        {
            WriteCsv(csv == svg ? throw new InputException("--csv and --svg name the same file") : csv, inputs, writer => report.Write(writer, units));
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
            body.Append(CultureInfo.InvariantCulture, $"<g transform=\"translate(0 {top})\">{chart.ToSvg($"chart{i}")}</g>\n");
            top += chart.Height;
        }

        int width = charts.Max(chart => chart.Width);
        return $"<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width}\" height=\"{top}\" viewBox=\"0 0 {width} {top}\">\n{body}</svg>\n";
    }
}
