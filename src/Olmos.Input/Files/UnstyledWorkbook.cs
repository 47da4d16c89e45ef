using System.IO.Compression;
using ExcelDataReader;

namespace Olmos.Input.Files;

/// <summary>
/// Gives an .xlsx cell as it is stored. ExcelDataReader parses text in a cell that is styled as a time, and so would
/// take 03/04/2026 for March, and 25:00:00 for 25 days. A copy without styles is read alongside, once one is needed.
/// </summary>
internal sealed class UnstyledWorkbook(Zip zip, HashSet<string> styles, string path) : IDisposable
{
    private FileView? _copy;
    private IExcelDataReader? _reader;
    private int _sheet;
    private int _rowsRead;

    /// <summary>All count from 0, and sheets and rows must be asked for in order.</summary>
    public object? Value(int sheet, int row, int column)
    {
        _copy ??= TemporaryFile.Fill(path, CopyWithoutStyles);
        _reader ??= ExcelReaderFactory.CreateOpenXmlReader(_copy);
        for (; _sheet < sheet; _sheet++, _rowsRead = 0)
        {
            _reader.NextResult();
        }

        for (; _rowsRead <= row; _rowsRead++)
        {
            _reader.Read();
        }

        return _reader.GetValue(column);
    }

    public void Dispose()
    {
        _reader?.Dispose();
        _copy?.Dispose();
    }

    private void CopyWithoutStyles(Stream file)
    {
        using var copy = new ZipArchive(file, ZipArchiveMode.Create, leaveOpen: true);
        foreach (string name in zip.Names.Except(styles))
        {
            using Stream part = copy.CreateEntry(name, CompressionLevel.NoCompression).Open();
            zip.Copy(name, part);
        }
    }
}
