using System.Collections.Concurrent;
using Olmos.Flights.Recordings;
using Olmos.Input;

namespace Olmos.Flights.Replays;

/// <summary>Plays the files of several engines at once, each through its own replay.</summary>
internal static class SideBySide
{
    /// <summary>
    /// The results come in the order of the files, whichever finishes first. A bad file's error is thrown when the
    /// enumeration reaches it, so that the warnings of the files before it can still be shown.
    /// </summary>
    public static IEnumerable<PlayedFile> Play(
        Replay[] engines,
        string[] paths,
        RecordingOptions options,
        int jobs,
        Action<double> progress
    )
    {
        Lazy<PlayedFile>[] files =
        [
            .. engines.Zip(paths, (engine, path) => new Lazy<PlayedFile>(() => PlayedFile.Play(engine, path, options))),
        ];
        int done = 0;
        void PlayOne(Lazy<PlayedFile> file, ParallelLoopState loop)
        {
            try
            {
                _ = file.Value;
                progress((double)Interlocked.Increment(ref done) / files.Length);
            }
            catch (Exception e) when (e is InputException or IOException)
            {
                // The lazy value keeps the error, and throws it again in its turn.
                loop.Break();
            }
        }

        var oneByOne = Partitioner.Create(files, EnumerablePartitionerOptions.NoBuffering);
        Parallel.ForEach(oneByOne, new ParallelOptions { MaxDegreeOfParallelism = jobs }, PlayOne);
        return files.Select(file => file.Value);
    }
}
