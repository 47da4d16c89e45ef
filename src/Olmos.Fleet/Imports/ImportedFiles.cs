using System.Text;
using Olmos.Fleet.Books;
using Olmos.Input;
using Olmos.Input.Files;
using Olmos.Units.Downloads;

namespace Olmos.Fleet.Imports;

/// <summary>
/// The files of one import. Each download and each card is a write of its own, and the recordings make one.
/// </summary>
internal sealed class ImportedFiles
{
    private readonly List<string> _documents = [];

    public ImportedFiles(string[] paths)
    {
        foreach (string path in paths)
        {
            string[] files = Directory.Exists(path) ? [.. FolderWalk.Files(path)] : [path];
            string[] documents = [.. files.Where(file => IsJson(file) && (file == path || !IsAnothers(file)))];
            _documents.AddRange(documents);
            if (documents.Length == 0 || !files.All(IsJson))
            {
                Recordings.Add(path);
            }
        }
    }

    /// <summary>As they were given.</summary>
    public List<string> Recordings { get; } = [];

    /// <summary>Each table that they hold.</summary>
    public FoundPath[] RecordingTables() =>
        [.. InputPaths.Expand(Recordings).ExceptBy(_documents, found => found.Path)];

    /// <summary>The cards come last, since a download may be what names their engine type.</summary>
    public List<ImportResult> AddDocuments(LedgerChange change, ImportOptions options, Action<double> progress)
    {
        if (_documents.Count == 0)
        {
            return [];
        }

        var imports = new UnitImports(change, options);
        (var results, var cards) = (new List<ImportResult>(), new List<string>());
        foreach ((int i, string path) in _documents.Index())
        {
            progress((double)i / _documents.Count);
            var text = JsonText.Read(path);
            if (Names(text, PartCard.FormatName) && !Names(text, Download.FormatName))
            {
                cards.Add(path);
            }
            else
            {
                results.Add(imports.Add(Download.Read(text, path), new Place(path)));
            }
        }

        results.AddRange(cards.Select(path => imports.Add(PartCard.Read(path), new Place(path))));
        return results;
    }

    private static bool IsJson(string path) => path.EndsWith(".json", StringComparison.OrdinalIgnoreCase);

    /// <summary>A folder may hold other programs' documents. One that is broken may be a download, cut short.</summary>
    private static bool IsAnothers(string path) =>
        JsonText.Read(path) is var text && !Names(text, Download.FormatName) && !Names(text, PartCard.FormatName);

    private static bool Names(JsonText text, string format) =>
        text.Utf8.Span.IndexOf(Encoding.UTF8.GetBytes($"\"{format}\"")) >= 0;
}
