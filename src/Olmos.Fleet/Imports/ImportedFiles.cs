using Olmos.Fleet.Ledger;
using Olmos.Input;
using Olmos.Units.Downloads;

namespace Olmos.Fleet.Imports;

/// <summary>What one download added to a ledger.</summary>
internal sealed record ImportedDownload(string Path, int NewRuns, int Runs, IReadOnlyList<string> Warnings);

/// <summary>The files of one import. Each download is an entry of its own, and the recordings make one.</summary>
internal sealed class ImportedFiles(string[] paths)
{
    private readonly string[] _downloads = [.. paths.Where(IsDownload)];

    public string[] Recordings { get; } = [.. paths.Where(path => !IsDownload(path))];

    public ImportedDownload[] AddDownloads(LedgerFile ledger, Action<double> progress)
    {
        var imported = new List<ImportedDownload>();
        foreach (string path in _downloads)
        {
            progress((double)imported.Count / _downloads.Length);
            var download = Download.Read(path);
            var writer = new LedgerWriter(ledger, Path.GetFileName(path));
            var import = new DownloadImport(writer, download, new Place(path));
            int added = import.Apply();
            imported.Add(new ImportedDownload(path, added, download.Runs.Length, import.Warnings));
        }

        return [.. imported];
    }

    public RecordingImport BeginRecordings(LedgerFile ledger, string engine, byte[] image, PartsDeclaration parts)
    {
        var writer = new LedgerWriter(ledger, string.Join(", ", Recordings.Select(Path.GetFileName)));
        return new RecordingImport(writer, engine, image, parts);
    }

    private static bool IsDownload(string path) => path.EndsWith(".json", StringComparison.OrdinalIgnoreCase);
}
