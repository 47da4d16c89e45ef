using System.Xml;

namespace Olmos.Input.Files;

/// <summary>
/// Goes through an .xlsx before ExcelDataReader does, which checks no CRC and keeps all but the rows in memory.
/// </summary>
internal sealed class XlsxCheck
{
    private const long MaxBytes = 512 * Allowance.MiB;
    private const long MaxKeptBytes = 32 * Allowance.MiB;
    private const long MaxStyleBytes = 8 * Allowance.MiB;
    private const long MaxRowBytes = Allowance.MiB;
    private const int MaxFormatCharacters = 200_000;

    private readonly Place _place;
    private long _keptBytes;
    private long _styleBytes;
    private long _rowBytes;
    private int _missingSheets;
    private bool _isInRows;
    private bool _asksForCalculation;
    private bool _hasFormula;
    private bool _hasResult;

    private XlsxCheck(string path) => _place = new Place(path);

    /// <summary>Returns the names of the parts that hold styles.</summary>
    public static HashSet<string> Run(Zip zip, string path)
    {
        var check = new XlsxCheck(path);
        check.Limit(zip.Names.Sum(name => (double)zip.SizeOf(name)), MaxBytes, "the unpacked workbook is");
        HashSet<string> styles = [];
        foreach (string name in zip.Names)
        {
            zip.Copy(name, Stream.Null);
            if (name.EndsWith(".bin", StringComparison.Ordinal))
            {
                check.Keep(zip.SizeOf(name));
            }
            else if (Path.GetExtension(name).ToLowerInvariant() is ".xml" or ".rels" && check.Scan(zip, name))
            {
                styles.Add(name);
            }
        }

        // No CRC covers a part's name, and the library takes a sheet that it cannot find for an empty one.
        if (check._missingSheets > 0)
        {
            throw check._place.Error("the workbook is damaged: one of its sheets is missing");
        }

        // A library that writes a formula cannot work it out, and stores 0 or nothing as its result.
        return check._asksForCalculation && check._hasFormula && !check._hasResult
            ? throw check._place.Error(
                "the workbook's formulas have never been calculated; open and save it in a spreadsheet program"
            )
            : styles;
    }

    /// <summary>Returns whether the part holds styles.</summary>
    private bool Scan(Zip zip, string name)
    {
        using Stream part = zip.Peek(name);

        // Until its root is known, a part is held to the length of a row.
        (_isInRows, _rowBytes) = (true, 0);
        using var xml = XmlReader.Create(new WatchedStream(part, Count));
        try
        {
            xml.MoveToContent();
            _isInRows = false;
            _missingSheets -= xml.LocalName is "worksheet" or "chartsheet" or "dialogsheet" or "macrosheet" ? 1 : 0;
            switch (xml.LocalName)
            {
                case "worksheet" or "workbook":
                    ScanElements(xml);
                    return false;
                case "sst":
                    Keep(zip.SizeOf(name));
                    ScanStrings(xml);
                    return false;
                case "Relationships":
                    Keep(zip.SizeOf(name));
                    return false;
                case "styleSheet":
                    Limit(_styleBytes += zip.SizeOf(name), MaxStyleBytes, "the workbook's styles are");
                    ScanFormats(xml);
                    return true;
                default:
                    return false;
            }
        }
        catch (XmlException e)
        {
            throw _place.Error($"the workbook is damaged in {Spelling.Quote(name)}: {e.Message}");
        }
    }

    private void ScanStrings(XmlReader xml)
    {
        _isInRows = true;
        while (xml.Read())
        {
            _rowBytes = xml.Depth == 1 ? 0 : _rowBytes;
        }
    }

    // Parsed, a number format takes hundreds of times its length.
    private void ScanFormats(XmlReader xml)
    {
        long characters = 0;
        while (xml.ReadToFollowing("numFmt", xml.NamespaceURI))
        {
            if ((characters += xml.GetAttribute("formatCode")?.Length ?? 0) > MaxFormatCharacters)
            {
                throw _place.Error(
                    $"the workbook's number formats are over the limit of {MaxFormatCharacters:N0} characters; "
                        + "save the sheet as CSV"
                );
            }
        }
    }

    private void ScanElements(XmlReader xml)
    {
        const int MaxDepth = 100;
        bool followsFormula = false;
        while (xml.Read())
        {
            if (xml.NodeType != XmlNodeType.Element)
            {
                continue;
            }

            switch (xml.Depth, xml.LocalName)
            {
                case (1, string section):
                    (_isInRows, _rowBytes) = (section == "sheetData", 0);
                    _asksForCalculation |= section == "calcPr" && xml.GetAttribute("fullCalcOnLoad") is "1" or "true";
                    break;
                case (2, "sheet"):
                    // Old macro modules are listed too, as sheets that cannot be shown.
                    _missingSheets += xml.GetAttribute("state") == "veryHidden" ? 0 : 1;
                    break;
                case (2, "row"):
                    _rowBytes = 0;
                    break;
                case (3, _):
                    followsFormula = false;
                    break;
                case (4, "f"):
                    _hasFormula = followsFormula = true;
                    break;
                case (4, "v") when followsFormula && !_hasResult && !xml.IsEmptyElement:
                    _hasResult = xml.Read() && xml.Value is not ("" or "0");
                    break;
                case (int depth, _) when depth > MaxDepth:
                    throw new XmlException("its elements are nested too deeply");
            }
        }
    }

    private void Count(int bytes)
    {
        if (_isInRows)
        {
            Limit(_rowBytes += bytes, MaxRowBytes, "a row or a text of the workbook is");
        }
        else
        {
            Keep(bytes);
        }
    }

    private void Keep(long bytes) =>
        Limit(_keptBytes += bytes, MaxKeptBytes, "the workbook's shared strings and layout are");

    private void Limit(double bytes, long limit, string subject)
    {
        if (bytes > limit)
        {
            throw _place.Error($"{subject} over the limit of {limit / Allowance.MiB} MiB; save the sheet as CSV");
        }
    }
}
