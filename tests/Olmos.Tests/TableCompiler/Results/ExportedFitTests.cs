using System.Text;

namespace Olmos.Tests.TableCompiler.Results;

/// <summary>olmos tables fit, on the numbers of the frozen sample as each solver would export them.</summary>
[TestClass]
public sealed class ExportedFitTests : IDisposable
{
    private const string Celsius = "units = { temperature = \"C\", stress = \"MPa\" }";

    private readonly Scratch _scratch = new();
    private readonly string[][] _rows;
    private readonly string _fromCsv;

    public ExportedFitTests()
    {
        foreach (string path in Directory.GetFiles(Repo.Sample("release-0.1.0/fit")))
        {
            File.Copy(path, _scratch[Path.GetFileName(path)]);
        }

        string[][] table = [.. File.ReadLines(_scratch["design.csv"]).Select(line => line.Split(','))];
        _rows = table[1..];
        _fromCsv = Fit("\"design.csv\"");
        File.WriteAllLines(_scratch["signals.csv"], table.Select(row => string.Join(",", row[..4])));
    }

    public void Dispose() => _scratch.Dispose();

    [TestMethod]
    public void AnAbaqusReportGivesTheSameModel()
    {
        static string Line(params string[] cells) => string.Concat(cells.Select(cell => cell.PadLeft(19))) + "\r\n";
        _scratch.Write(
            "abaqus.rpt",
            $"\r\n{Line("X", "hole", "outer", "inner")}\r\n"
                + string.Concat(_rows.Select(row => Line($"{row[0]}.", row[6], row[4], row[5])))
        );
        Assert.AreEqual(_fromCsv, Fit($"[\"signals.csv\", \"abaqus.rpt\"]\n{Celsius}"));
    }

    [TestMethod]
    public void APagedPrvarListingGivesTheSameModel()
    {
        const string page =
            "\n           ***** ANSYS POST26 VARIABLE LISTING *****\n\n"
            + "    TIME          11 TEMP       12 TEMP        7 S   Z\n"
            + "                 outer         inner         hole\n";
        static string Line(string[] row) =>
            $"{row[0]}.0".PadLeft(9) + row[4].PadLeft(16) + row[5].PadLeft(14) + row[6].PadLeft(14) + "\n";
        _scratch.Write(
            "prvar.lis",
            string.Concat(_rows.Chunk(20).Select(rows => page + string.Concat(rows.Select(Line))))
        );
        Assert.AreEqual(_fromCsv, Fit($"[\"signals.csv\", \"prvar.lis\"]\n{Celsius}"));
    }

    [TestMethod]
    public void AWorkbenchTableForEachProbeGivesTheSameModel()
    {
        foreach (
            (string name, int column, string unit) in new[]
            {
                ("outer", 4, "°C"),
                ("inner", 5, "°C"),
                ("hole", 6, "MPa"),
            }
        )
        {
            string table =
                $"\tTime [s]\tMinimum [{unit}]\tMaximum [{unit}]\r\n"
                + string.Concat(_rows.Select((row, i) => $"{i + 1}\t{row[0]}.\t{row[column]}\t{row[column]}\r\n"));
            _scratch.Write($"{name}.txt", Encoding.Latin1.GetBytes(table.Replace('.', ',')));
        }

        Assert.AreEqual(_fromCsv, Fit("[\"signals.csv\", \"*.txt\"]"));
    }

    private string Fit(string design)
    {
        string recipe = _scratch.Edit(_scratch["fit.toml"], "\"design.csv\"", design);
        Tool.Ok("tables", "fit", recipe, "-o", _scratch["out.toml"]);
        return File.ReadAllText(_scratch["out.toml"]);
    }
}
