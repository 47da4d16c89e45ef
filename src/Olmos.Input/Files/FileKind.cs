namespace Olmos.Input.Files;

internal enum FileKind
{
    Text,
    Binary,
    Gzip,

    /// <summary>An archive, or an .xlsx workbook.</summary>
    Zip,

    /// <summary>An .xls workbook, or another document in the same wrapping.</summary>
    Xls,

    /// <summary>An archive that may hold tables, but is of a kind that cannot be read.</summary>
    OtherArchive,
}
