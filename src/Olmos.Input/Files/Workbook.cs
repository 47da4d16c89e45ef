using System.Text;
using ExcelDataReader;
using ExcelDataReader.Exceptions;

namespace Olmos.Input.Files;

/// <summary>A workbook's sheets that are not empty, all turned into text at once, in one temporary file.</summary>
internal sealed class Workbook : IContainer
{
    private const int MaxSheets = 1000;
    private const int MaxColumns = 2048;
    private const long MaxCells = 100_000_000;

    // A sound workbook is read twice. Sheets that share their bytes could have it read without end.
    private const int MaxReadings = 8;

    private readonly Dictionary<string, (long Start, long Length)> _sheets = [];
    private readonly Place _place;
    private readonly Allowance _allowance;
    private readonly FileView _text;

    static Workbook() => Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);

    private Workbook(Stream bytes, string path, Allowance allowance, UnstyledWorkbook? unstyled)
    {
        (_place, _allowance) = (new Place(path), allowance);
        long left = MaxReadings * bytes.Length + Allowance.MiB;
        var watched = new WatchedStream(bytes, count =>
        {
            // An .xls has no checksum, and the library takes the end of the file for the end of a sheet.
            if ((left -= count) < 0 || (count == 0 && unstyled is null))
            {
                throw _place.Error("the workbook is cut short or damaged; copy it again");
            }
        });
        _text = TemporaryFile.Fill(path, file => Convert(watched, unstyled, file));
    }

    public string Noun => "sheet";

    public IReadOnlyCollection<string> Names => _sheets.Keys;

    public static Workbook FromXls(FileView bytes, string path, Allowance allowance)
    {
        XlsCheck.Run(bytes, path);
        return new Workbook(bytes, path, allowance, null);
    }

    public static Workbook FromXlsx(FileView bytes, Zip parts, string path, Allowance allowance)
    {
        using var unstyled = new UnstyledWorkbook(parts, XlsxCheck.Run(parts, path), path);
        return new Workbook(bytes, path, allowance, unstyled);
    }

    public bool Holds(string name) => _sheets.ContainsKey(name);

    public Stream Peek(string name) => Extract(name).Bytes;

    public (FileView Bytes, Allowance Allowance) Extract(string name) =>
        (_text.Share(_sheets[name].Start, _sheets[name].Length), _allowance);

    public void Dispose() => _text.Dispose();

    private void Convert(Stream bytes, UnstyledWorkbook? unstyled, Stream file)
    {
        try
        {
            bytes.Position = 0;
            using IExcelDataReader reader = ExcelReaderFactory.CreateReader(bytes);
            if (reader.ResultsCount > MaxSheets)
            {
                throw _place.Error($"the workbook has more than the limit of {MaxSheets:N0} sheets");
            }

            long cells = 0;
            for (int index = 0; index < reader.ResultsCount && (index == 0 || reader.NextResult()); index++)
            {
                int sheet = index;
                cells += (long)reader.RowCount * Math.Max(reader.FieldCount, 1);
                Add(reader, unstyled is null ? null : (row, column) => unstyled.Value(sheet, row, column), cells, file);
            }
        }
        catch (InvalidPasswordException)
        {
            throw _place.Error("the workbook is encrypted; save it without a password");
        }
        catch (OutOfMemoryException)
        {
            throw _place.Error("the workbook is damaged, or too large for the memory; save the sheet as CSV");
        }
        catch (Exception e) when (e is not InputException)
        {
            // On damaged bytes the library throws whatever the runtime does.
            throw _place.Error($"the workbook is damaged, or cannot be read: {e.Message}");
        }
    }

    private void Add(IExcelDataReader sheet, Func<int, int, object?>? stored, long cellsSoFar, Stream file)
    {
        if (sheet.FieldCount == 0)
        {
            return;
        }

        string name = string.IsNullOrEmpty(sheet.Name) ? "Sheet" : sheet.Name.Replace('/', '_').Replace('\\', '_');
        string path = $"{_place.File}/{name}";
        if (sheet.FieldCount > MaxColumns || cellsSoFar > MaxCells)
        {
            throw new Place(path).Error(
                $"the sheet reaches to row {sheet.RowCount:N0} and column {sheet.FieldCount:N0}, over the limit of "
                    + $"{MaxColumns:N0} columns, or of {MaxCells:N0} cells in a workbook; "
                    + "delete the rows and columns beyond the table, or save it as CSV"
            );
        }

        long start = file.Position;
        new SheetText(sheet, stored, path).Write(file, _allowance);
        if (file.Position > start && !_sheets.TryAdd(name, (start, file.Position - start)))
        {
            throw _place.Error($"the workbook has two sheets called {Spelling.Quote(name)}");
        }
    }
}
