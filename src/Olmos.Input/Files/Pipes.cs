using System.Collections.Concurrent;

namespace Olmos.Input.Files;

/// <summary>A pipe gives its bytes once, so a copy is kept for as long as the process lives.</summary>
internal static class Pipes
{
    public const string StandardInput = "-";

    private static readonly ConcurrentDictionary<string, Lazy<FileView>> Copies = new();
    private static readonly ConcurrentDictionary<string, Lock> Opening = new();

    /// <summary>Opens a path that may be a pipe. A file gives its own stream, and a pipe a view of its copy.</summary>
    public static Stream Open(string path, Func<Stream> open)
    {
        string key = path is StandardInput or "/dev/stdin" ? StandardInput : Path.GetFullPath(path);

        // A second thread that opened the pipe would wait for a writer that has gone.
        lock (Opening.GetOrAdd(key, _ => new Lock()))
        {
            if (!Copies.TryGetValue(key, out Lazy<FileView>? copy))
            {
                Stream stream = open();
                if (stream.CanSeek)
                {
                    return stream;
                }

                // Lazy repeats a failure, where a new attempt would give the rest of the pipe as if it were all.
                Copies[key] = copy = new Lazy<FileView>(() => Copy(stream, path));
            }

            return copy.Value.Share();
        }
    }

    private static FileView Copy(Stream pipe, string path)
    {
        long total = 0;
        using (pipe)
        {
            return TemporaryFile.Fill(path, new WatchedStream(pipe, Count).CopyTo);
        }

        void Count(int bytes)
        {
            if ((total += bytes) > Allowance.MaxFileBytes)
            {
                throw new Place(path).Error(
                    $"the pipe gives more than the limit of {Allowance.MaxFileBytes / Allowance.MiB:N0} MiB; "
                        + "save it as a file first"
                );
            }
        }
    }
}
