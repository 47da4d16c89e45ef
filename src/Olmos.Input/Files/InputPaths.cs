namespace Olmos.Input.Files;

/// <summary>Turns the paths that a user gave into a path for each table.</summary>
internal static class InputPaths
{
    private const int MaxPaths = 100_000;

    /// <summary>A folder, a zip or a workbook becomes what it holds, in natural order. The rest stay.</summary>
    public static IReadOnlyList<FoundPath> Expand(IEnumerable<string> arguments)
    {
        var found = new List<FoundPath>();
        foreach (string argument in arguments)
        {
            var place = new Place(argument);
            bool isFolder =
                argument != Pipes.StandardInput && OnDisk(argument) == argument && Directory.Exists(argument);
            if ((isFolder ? FolderWalk.Files(argument) : Members(argument)) is not { } held)
            {
                found.Add(new FoundPath(argument, IsNamed: true));
                continue;
            }

            int before = found.Count;
            foreach (string path in held.SelectMany(Innermost))
            {
                found.Add(
                    found.Count - before < MaxPaths
                        ? new FoundPath(path, IsNamed: false)
                        : throw place.Error($"it holds more than the limit of {MaxPaths:N0} files")
                );
            }

            if (found.Count == before)
            {
                throw place.Error(isFolder ? "the folder holds no files" : "the archive or workbook is empty");
            }
        }

        return found;
    }

    /// <summary>The file that holds a member or a sheet. Any other path is given back.</summary>
    public static string OnDisk(string path) => InnerPath.Of(path).OnDisk;

    // An empty container stays in the list, so that it is named when it is skipped.
    private static IEnumerable<string> Innermost(string path) =>
        Members(path) is [_, ..] members ? members.SelectMany(Innermost) : [path];

    private static string[]? Members(string path)
    {
        (string file, string inside) = InnerPath.Of(path);
        if (file != Pipes.StandardInput && !File.Exists(file))
        {
            return null;
        }

        try
        {
            string[]? names = Containers.List(InputFile.Open(file), file, inside);
            return names is null ? null : [.. names.Select(name => $"{path.TrimEnd('/', '\\')}/{name}")];
        }
        catch (NotATableException)
        {
            return null;
        }
    }
}
