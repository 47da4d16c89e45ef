using System.IO.Enumeration;
using Olmos.Input.Delimited;
using Olmos.Input.Files;
using Olmos.Input.Toml;

namespace Olmos.TableCompiler.Results;

/// <summary>Finds the files that a recipe names, and tells their formats by their content.</summary>
internal static class ResultFiles
{
    public const int MaxCount = 1000;

    /// <summary>The headings of an Abaqus report of 20,000 curves take a little over a million.</summary>
    private const int SniffedCharacters = 4 << 20;

    public static string[] Paths(TomlValue files)
    {
        string[] paths = [.. (files.IsList ? files.List() : [files]).SelectMany(Expand).Distinct().Take(MaxCount + 1)];
        return paths.Length switch
        {
            0 => throw files.Error("needs at least one file"),
            > MaxCount => throw files.Error($"names more than {MaxCount:N0} files, which is the limit"),
            _ => paths,
        };
    }

    /// <summary>Null for CalculiX's output, which is no table and may be too large to hold.</summary>
    public static ResultTable? Table(string path, ReadingOptions options, bool needsTime)
    {
        if (CalculixResults.IsOne(path))
        {
            return null;
        }

        string head = Head(path);
        return PrvarListing.IsOne(head) ? PrvarListing.Read(path)
            : AbaqusReport.IsOne(head) ? AbaqusReport.Read(path)
            : new CsvResults(path, options, needsTime);
    }

    private static string Head(string path)
    {
        using Stream stream = InputFile.Open(path);
        using TextReader text = InputFile.Text(stream, path);
        char[] head = new char[Math.Min(stream.Length, SniffedCharacters)];
        return new string(head, 0, text.ReadBlock(head));
    }

    private static string[] Expand(TomlValue file)
    {
        string path = file.FilePath();
        string pattern = Path.GetFileName(path);
        if (!pattern.Contains('*') || File.Exists(path))
        {
            return [path];
        }

        string folder = Path.GetDirectoryName(path) ?? "";
        var inFolder = new DirectoryInfo(folder.Length == 0 ? "." : folder);
        string[] found =
        [
            .. (inFolder.Exists ? inFolder.EnumerateFiles("*", new EnumerationOptions()) : [])
                .Where(each => FileSystemName.MatchesSimpleExpression(pattern, each.Name))
                .Take(MaxCount + 1)
                .Select(each => Path.Combine(folder, each.Name))
                .Order(StringComparer.Ordinal),
        ];
        return found.Length > 0 ? found : throw file.Error($"no file matches {path}");
    }
}
