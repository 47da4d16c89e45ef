namespace Olmos.Input.Files;

/// <summary>What operating systems leave on a memory card or in an archive.</summary>
internal static class Litter
{
    private static readonly HashSet<string> Names = new(StringComparer.OrdinalIgnoreCase)
    {
        "$RECYCLE.BIN",
        ".DocumentRevisions-V100",
        ".DS_Store",
        ".fseventsd",
        ".Spotlight-V100",
        ".TemporaryItems",
        ".Trash",
        ".Trashes",
        "__MACOSX",
        "desktop.ini",
        "System Volume Information",
        "Thumbs.db",
    };

    // "~$" and ".~lock." mark a document that is open in an office program.
    private static readonly string[] Beginnings = ["._", ".Trash-", "~$", ".~lock."];

    public static bool Is(string name) =>
        Names.Contains(name) || Beginnings.Any(start => name.StartsWith(start, StringComparison.Ordinal));
}
