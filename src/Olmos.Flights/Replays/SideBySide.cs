using System.Collections.Concurrent;
using Olmos.Input;
using Olmos.Input.Files;

namespace Olmos.Flights.Replays;

/// <summary>Plays the files of several engines at once, each through its own replay.</summary>
internal static class SideBySide
{
    /// <summary>
    /// The results come in the order of the engines, whichever finishes first. A bad file's error is thrown when the
    /// enumeration reaches it, so that the warnings of the engines before it can still be shown.
    /// </summary>
    /// <param name="engines">One for each path.</param>
    /// <param name="paths">Each is a file, a folder or an archive.</param>
    /// <param name="jobs">How many at a time.</param>
    /// <param name="progress">Told the share of the engines that is done.</param>
    public static IEnumerable<Playback> Play(Playback[] engines, string[] paths, int jobs, Action<double> progress)
    {
        static Playback Played(Playback engine, string path)
        {
            engine.Play(InputPaths.Expand([path]));
            return engine;
        }

        Lazy<Playback>[] results =
        [
            .. engines.Zip(paths, (engine, path) => new Lazy<Playback>(() => Played(engine, path))),
        ];
        int done = 0;
        void PlayOne(Lazy<Playback> result, ParallelLoopState loop)
        {
            try
            {
                _ = result.Value;
                progress((double)Interlocked.Increment(ref done) / results.Length);
            }
            catch (Exception e) when (e is InputException or IOException)
            {
                // The lazy value keeps the error, and throws it again in its turn.
                loop.Break();
            }
        }

        var oneByOne = Partitioner.Create(results, EnumerablePartitionerOptions.NoBuffering);
        Parallel.ForEach(oneByOne, new ParallelOptions { MaxDegreeOfParallelism = jobs }, PlayOne);
        return results.Select(result => result.Value);
    }
}
