using System.Security.Cryptography;
using Olmos.Fleet.Ledger;

namespace Olmos.Fleet.Migration;

/// <summary>Keeps a ledger as it was before a migration.</summary>
internal static class LedgerCopy
{
    /// <summary>Returns the copy's path. It never replaces another file, and is whole once it has its name.</summary>
    public static string Keep(LedgerFile file)
    {
        string first = $"{file.Place.File}.schema{file.Version}";
        string draft = $"{first}.draft";
        try
        {
            File.Delete(draft);
            file.CopyTo(draft);
            string path = Enumerable
                .Range(1, int.MaxValue - 1)
                .Select(count => count == 1 ? first : $"{first}-{count}")
                .First(each => !Path.Exists(each) || (File.Exists(each) && Digest(each) == Digest(draft)));
            File.Move(draft, path, overwrite: true);
            return path;
        }
        finally
        {
            File.Delete(draft);
        }
    }

    private static string Digest(string path)
    {
        using FileStream stream = File.OpenRead(path);
        return Convert.ToHexString(SHA256.HashData(stream));
    }
}
