using Olmos.Fleet.Ledger;

namespace Olmos.Fleet.Imports;

/// <summary>A download holds only the unit's present tables. Its maintenance log names the earlier ones.</summary>
internal static class DownloadTables
{
    private const string Upload = "set_tables";

    /// <summary>The checksum of those that were in use at an action; empty if the log does not say.</summary>
    public static string At(LoggedAction[] log, int action, string present) =>
        log.LastOrDefault(each => each.Action == Upload && each.Index < action) is { } last ? Parts(last)[0]
        : log.Any(each => each.Action == Upload) ? ""
        : present;

    public static string? NameOf(LoggedAction[] log, string checksum) =>
        log.Where(each => each.Action == Upload)
            .Select(Parts)
            .FirstOrDefault(parts => parts[0] == checksum)
            ?.ElementAtOrDefault(1);

    private static string[] Parts(LoggedAction upload) => (upload.Detail ?? "").Split(' ', 2);
}
