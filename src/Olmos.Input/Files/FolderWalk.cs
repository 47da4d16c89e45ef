using System.Formats.Tar;

namespace Olmos.Input.Files;

/// <summary>Finds the files in a folder and below it. Links are followed, but into each folder only once.</summary>
internal static class FolderWalk
{
    private const int MaxLinks = 40;

    public static IEnumerable<string> Files(string folder) => Files(folder, []);

    private static IEnumerable<string> Files(string folder, HashSet<string> seen)
    {
        foreach (string path in Entries(folder, seen))
        {
            IEnumerable<string> found =
                Directory.Exists(path) ? Files(path, seen)
                : IsSpecial(path) ? []
                : [path];
            foreach (string file in found)
            {
                yield return file;
            }
        }
    }

    private static string[] Entries(string folder, HashSet<string> seen)
    {
        try
        {
            string[] all = seen.Add(RealPath(Path.GetFullPath(folder), 0))
                ? Directory.GetFileSystemEntries(folder)
                : [];
            return [.. all.Where(path => !Litter.Is(Path.GetFileName(path))).Order(NaturalOrder.Instance)];
        }
        catch (UnauthorizedAccessException) when (Path.GetFileName(folder) == "lost+found")
        {
            return [];
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            throw new Place(folder).Error($"cannot be read: {e.Message}");
        }
    }

    private static string RealPath(string path, int links)
    {
        path = Path.TrimEndingDirectorySeparator(path);
        if (Path.GetDirectoryName(path) is not { } parent)
        {
            return path;
        }

        parent = RealPath(parent, links);
        var entry = new FileInfo(Path.Join(parent, Path.GetFileName(path)));
        return entry.LinkTarget is not { } target ? entry.FullName
            : links < MaxLinks ? RealPath(Path.GetFullPath(target, parent), links + 1)
            : throw new IOException("its links form a loop");
    }

    // A pipe or a device looks like an empty file, and opening it may never return. In .NET only the tar writer
    // tells them apart.
    private static bool IsSpecial(string path)
    {
        FileInfo file;
        try
        {
            file = new FileInfo(RealPath(Path.GetFullPath(path), 0));
        }
        catch (IOException)
        {
            return true; // A link that leads only to itself.
        }

        if (OperatingSystem.IsWindows() || !file.Exists || file.Length > 0)
        {
            return false;
        }

        try
        {
            using var archive = new MemoryStream();
            using (var writer = new TarWriter(archive, leaveOpen: true))
            {
                writer.WriteEntry(file.FullName, "entry");
            }

            archive.Position = 0;
            using var reader = new TarReader(archive);
            return reader.GetNextEntry()?.EntryType != TarEntryType.RegularFile;
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            return e is IOException; // A socket. A file that may not be read is reported when it is opened.
        }
    }
}
