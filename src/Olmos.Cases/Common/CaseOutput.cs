using Olmos.Input;
using Olmos.Input.Delimited;
using Olmos.Input.Files;
using Olmos.Reports;

namespace Olmos.Cases.Common;

/// <summary>Turns a report into JSON, a CSV file and an SVG file.</summary>
internal static class CaseOutput
{
    /// <summary>The document, once it is known that all of it can be written.</summary>
    public static object Json(ICaseReport report, CaseFile file)
    {
        object document = report.Json();
        try
        {
            JsonFile.Write(TextWriter.Null, document);
            return document;
        }
        catch (ArgumentException)
        {
            throw file.Root.Error("a result is beyond the range of numbers; check the constants and their units");
        }
    }

    /// <summary>Writes the files that have a path, and never over one of the inputs.</summary>
    public static void Save(
        ICaseReport report,
        DisplayUnits units,
        string? csv,
        string? svg,
        IReadOnlyList<string> inputs
    )
    {
        if (csv is not null)
        {
            if (csv == svg)
            {
                throw new InputException("--csv and --svg name the same file");
            }

            using var file = new OutputFile(csv, inputs);
            report.Write(new CsvWriter(file.Text), units);
            file.Commit();
        }

        if (svg is not null)
        {
            OutputFile.Write(svg, ChartStack.ToSvg([.. report.Charts(units)]), inputs);
        }
    }
}
