using Olmos.Flights.Timing;

namespace Olmos.Flights.Recordings;

/// <summary>
/// Finds recordings that hold the same samples, however each was saved, and those that are only the beginning of
/// another, as when a card is copied twice. Only files that begin alike are read through.
/// </summary>
internal static class Copies
{
    private const int OpeningRows = 16;

    public static ulong OpeningOf(Recording recording) => Hashes(recording).Take(OpeningRows).LastOrDefault();

    /// <summary>The files in their order, without the copies.</summary>
    public static List<Glance> Without(List<Glance> files, Func<string, Recording> open, List<string> warnings)
    {
        var copies = new HashSet<int>();
        bool MayBeOne(int a, int b) =>
            files[a].Start is null || files[b].Start is null || files[a].Start == files[b].Start;
        foreach (IGrouping<ulong, int> alike in Enumerable.Range(0, files.Count).GroupBy(i => files[i].Opening))
        {
            // The longest stays, and of two such the one with dates.
            Digest[] digests =
            [
                .. alike
                    .Where(i => alike.Any(other => other != i && MayBeOne(i, other)))
                    .Select(i => DigestOf(i, files[i].Path, open))
                    .OrderByDescending(each => each.Rows)
                    .ThenBy(each => files[each.File].Start is null),
            ];
            HashSet<int> lengths = [.. digests.Select(each => each.Rows - 1)];
            var kept = new List<(Digest Digest, HashSet<ulong> Beginnings)>();
            foreach (Digest digest in digests)
            {
                // Without dates, two runs on a test bed may well begin alike.
                bool Holds((Digest Digest, HashSet<ulong> Beginnings) other) =>
                    MayBeOne(digest.File, other.Digest.File)
                    && other.Beginnings.Contains(digest.ButLast)
                    && (digest.Rows == other.Digest.Rows || files[digest.File].Start is not null);
                if (kept.Find(Holds).Digest is not { } original)
                {
                    // Only a shorter file with dates needs this one to be read again.
                    bool isSought = digests.Any(other =>
                        other.Rows < digest.Rows && files[other.File].Start is not null
                    );
                    kept.Add(
                        (
                            digest,
                            isSought || digest.Rows <= 1
                                ? Beginnings(files[digest.File].Path, lengths, open)
                                : [digest.ButLast]
                        )
                    );
                    continue;
                }

                copies.Add(digest.File);
                string how = digest.Rows < original.Rows ? "is the beginning of" : "holds the same samples as";
                warnings.Add(
                    $"{files[digest.File].Path}: skipped: it {how} {files[original.File].Path}, which is counted once"
                );
            }
        }

        return [.. files.Where((_, i) => !copies.Contains(i))];
    }

    /// <summary>A file's hashes after each of so many rows.</summary>
    private static HashSet<ulong> Beginnings(string path, HashSet<int> lengths, Func<string, Recording> open)
    {
        using Recording recording = open(path);
        return [.. Hashes(recording).Where((_, row) => lengths.Contains(row + 1))];
    }

    private static Digest DigestOf(int file, string path, Func<string, Recording> open)
    {
        using Recording recording = open(path);
        (int rows, ulong whole, ulong butLast) = (0, 0, 0);
        foreach (ulong hash in Hashes(recording))
        {
            (rows, whole, butLast) = (rows + 1, hash, whole);
        }

        return new Digest(file, rows, butLast);
    }

    /// <summary>
    /// After each row, FNV-1a over the times and the samples so far, in hundredths of the model's units.
    /// </summary>
    private static IEnumerable<ulong> Hashes(Recording recording)
    {
        ulong hash = 0xCBF29CE484222325;
        double firstS = double.NaN;
        void Add(double value) =>
            hash =
                (hash ^ (double.IsFinite(value) ? (ulong)(long)Math.Floor(100 * value + 0.4321) : ulong.MaxValue))
                * 0x100000001B3;

        foreach (LogRow row in recording.Rows())
        {
            firstS = double.IsNaN(firstS) ? row.TimeS : firstS;
            Add(row.TimeS - firstS);
            for (int i = 0; i < recording.Columns.Length; i++)
            {
                Add(recording.Columns[i].Unit.ToStandard(row.Values[i]));
            }

            yield return hash;
        }
    }

    /// <summary>The last row is not in the hash, since it may be cut short.</summary>
    private sealed record Digest(int File, int Rows, ulong ButLast);
}
