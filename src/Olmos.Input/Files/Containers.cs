using System.IO.Hashing;

namespace Olmos.Input.Files;

/// <summary>
/// Follows a path such as card.zip/logs/book.xlsx/Sheet2 inwards, and keeps what it last unpacked. One thread unpacks
/// at a time, so that the limits on memory hold for the process.
/// </summary>
internal static class Containers
{
    private const int KeptContents = 8;
    private const int TailBytes = 4096;
    private const int ListedChoices = 10;

    private static readonly Lock Gate = new();

    // The one used last is last.
    private static readonly List<(string Key, Content Content)> Kept = [];

    /// <summary>The text at a path, or that of the only table below it. Like List, it closes the file.</summary>
    public static Stream Open(Stream file, string filePath, string inner) =>
        Visit(file, filePath, inner, spot => OnlyTable(spot).Share(), onlyContainers: false)!;

    /// <summary>The names below a path, in order; null if it leads to no container.</summary>
    public static string[]? List(Stream file, string filePath, string inner) =>
        Visit(file, filePath, inner, spot => spot.Content.Container is null ? null : Below(spot), onlyContainers: true);

    private static T? Visit<T>(Stream file, string path, string inner, Func<Spot, T?> use, bool onlyContainers)
        where T : class
    {
        using FileView bytes = file as FileView ?? new FileView((FileStream)file);
        lock (Gate)
        {
            try
            {
                if (onlyContainers && inner.Length == 0 && !MayBeContainer(bytes.Share))
                {
                    return null;
                }

                string key = Identity(bytes, path);
                var spot = new Spot(key, path, Keep(key, () => Content.Of(bytes, path, Allowance.For(bytes.Length))));
                while (inner.Length > 0 && FirstMember(spot, inner) is { } name)
                {
                    inner = inner[name.Length..].TrimStart('/');
                    if (onlyContainers && inner.Length == 0 && !MayBeContainer(() => spot.Container.Peek(name)))
                    {
                        return null;
                    }

                    spot = Enter(spot, name);
                }

                return use(inner.Length == 0 ? spot : Folder(spot, inner));
            }
            catch (IOException e)
            {
                throw new Place(path).Error($"cannot be unpacked: {e.Message}");
            }
            finally
            {
                for (; Kept.Count > KeptContents; Kept.RemoveAt(0))
                {
                    Kept[0].Content.Dispose();
                }
            }
        }
    }

    private static bool MayBeContainer(Func<Stream> open) =>
        Content.Glance(open) is FileKind.Zip or FileKind.Xls or FileKind.Gzip;

    // A file can change within a tick of the file system's clock, but zip and gzip end with their checksums.
    private static string Identity(FileView bytes, string path)
    {
        byte[] tail = new byte[Math.Min(bytes.Length, TailBytes)];
        bytes.Seek(-tail.Length, SeekOrigin.End);
        bytes.ReadExactly(tail);
        return $"{path}\0{Path.GetFullPath(path)}\0{bytes.Length} {bytes.Written.Ticks} {XxHash64.HashToUInt64(tail)}";
    }

    private static Content Keep(string key, Func<Content> unpack)
    {
        int index = Kept.FindIndex(kept => kept.Key == key);
        Content content = index < 0 ? unpack() : Kept[index].Content;
        if (index >= 0)
        {
            Kept.RemoveAt(index);
        }

        Kept.Add((key, content));
        return content;
    }

    private static string? FirstMember(Spot spot, string inner)
    {
        for (int end = inner.Length; end > 0; end = inner.LastIndexOf('/', end - 1))
        {
            if (spot.Container.Holds(inner[..end]))
            {
                return inner[..end];
            }
        }

        return null;
    }

    private static Spot Enter(Spot spot, string name)
    {
        (string key, string path) = ($"{spot.Key}\0{name}", $"{spot.Path}/{name}");
        return new Spot(key, path, Keep(key, Unpack));

        Content Unpack()
        {
            (FileView bytes, Allowance allowance) = spot.Container.Extract(name);
            using (bytes)
            {
                return Content.Of(bytes, path, allowance);
            }
        }
    }

    private static Spot Folder(Spot spot, string inner)
    {
        Spot folder = spot with { Prefix = inner + "/" };
        return Below(folder).Length > 0
            ? folder
            : throw new Place(spot.Path).Error(
                $"it has no {spot.Container.Noun} {Spelling.Quote(inner)} with anything in it; "
                    + $"the choices are {Choices(spot, Below(spot))}"
            );
    }

    private static string[] Below(Spot spot) =>
        [
            .. spot
                .Container.Names.Where(name => name.StartsWith(spot.Prefix, StringComparison.Ordinal))
                .Select(name => name[spot.Prefix.Length..])
                .Order(NaturalOrder.Instance),
        ];

    private static FileView OnlyTable(Spot spot)
    {
        if (spot.Content.Bytes is { } bytes)
        {
            FileHead.Of(bytes).DemandText(spot.Path);
            return bytes;
        }

        bool MayBeTable(string name) =>
            Content.Glance(() => spot.Container.Peek(spot.Prefix + name)) != FileKind.Binary;
        string[] names = Below(spot);
        string[] tables = names.Length == 1 ? names : [.. names.Where(MayBeTable)];
        return tables switch
        {
            [] => throw new NotATableException(spot.Path, "it holds no table"),
            [string only] => OnlyTable(Enter(spot, spot.Prefix + only)),
            _ => throw new Place(spot.Path).Error(
                $"it holds {tables.Length} {spot.Container.Noun}s; name one of {Choices(spot, tables)}"
            ),
        };
    }

    private static string Choices(Spot spot, string[] names) =>
        names.Length == 0
            ? "none"
            : string.Join(", ", names.Take(ListedChoices).Select(name => $"'{spot.Path}/{spot.Prefix}{name}'"))
                + (names.Length > ListedChoices ? ", ..." : "");

    /// <summary>Where a path has led so far. The prefix is a folder inside the container.</summary>
    private sealed record Spot(string Key, string Path, Content Content, string Prefix = "")
    {
        public IContainer Container =>
            Content.Container ?? throw new Place(Path).Error("this is not a folder, a zip or a workbook");
    }
}
