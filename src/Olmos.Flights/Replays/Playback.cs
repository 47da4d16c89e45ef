using Olmos.Core.Runs;
using Olmos.Core.Tables;
using Olmos.Flights.Recordings;
using Olmos.Input.Files;

namespace Olmos.Flights.Replays;

/// <summary>Plays one engine's files through a replay, and keeps what the user should hear of them.</summary>
internal sealed class Playback(Replay replay, RecordingOptions options)
{
    /// <summary>Of the whole work, that of putting several files in order.</summary>
    private const double SortingShare = 0.2;

    private const int MostTwinsNamed = 5;

    private readonly List<(string Path, string Origin)> _origins = [];

    public Replay Replay => replay;

    /// <summary>
    /// What was left out or mended, and reasons to doubt what was booked. An error leaves those before it.
    /// </summary>
    public List<string> Warnings { get; } = [];

    /// <summary>Lines on where the signals came from.</summary>
    public string[] Origins => RecordingNotes.Origins(_origins, replay.Accounts.Tables);

    /// <param name="files">In any order.</param>
    /// <param name="progress">Told the share of the work that is done.</param>
    public void Play(IReadOnlyList<FoundPath> files, Action<double>? progress = null)
    {
        var batch = RecordingBatch.Of(files, replay.Accounts.Tables, options, share =>
            progress?.Invoke(SortingShare * share)
        );
        Warnings.AddRange(batch.Warnings);
        double before = batch.IsOneFile ? 0 : SortingShare;
        foreach ((int i, Glance file) in batch.Files.Index())
        {
            DateTime? nextUtc =
                batch.Files.ElementAtOrDefault(i + 1) is { } next && next.Signals == file.Signals ? next.Start : null;
            Play(file.Path, batch.IsOneFile, nextUtc, share =>
                progress?.Invoke(before + (1 - before) * (i + share) / batch.Files.Length)
            );
        }

        Warnings.AddRange(Twins());
        Warnings.AddRange(BlindSpots.Warnings(replay.Accounts.Tables, replay.Runs));
    }

    /// <summary>
    /// A copy that was rounded or lost a column has other samples, and without dates nothing else shows it.
    /// </summary>
    private IEnumerable<string> Twins() =>
        replay
            .Runs.GroupBy(run => Math.Round(run.Report.DurationS))
            .Where(alike =>
                alike.DistinctBy(run => run.File).Count() > 1 && alike.Any(run => run.Report.StartUtc is null)
            )
            .Select(alike =>
                $"{string.Join(" and ", alike.Select(run => run.File).Distinct().Take(3))} each "
                + $"have a run of {alike.Key} s; "
                + "if one is a copy, the flight now counts twice"
            )
            .Take(MostTwinsNamed);

    private void Play(string path, bool isAlone, DateTime? nextUtc, Action<double> progress)
    {
        EngineTables tables = replay.Accounts.Tables;
        using var recording = Recording.Open(path, tables, options);
        int runsBefore = replay.Runs.Count;
        replay.Play(recording, options.Assumed, progress, nextUtc);

        // Among others, a file in which the engine's computer was never switched on is no error.
        bool hasRun = replay.Runs.Count > runsBefore || replay.IsRunning;
        if (!recording.Checks!.HasCoreSpeed && (isAlone || hasRun))
        {
            throw recording.HeaderPlace.Error(recording.Checks.WhyNoRun());
        }

        Warnings.AddRange(hasRun ? [] : [$"{path}: no run was found: {recording.Checks.WhyNoRun()}"]);
        Warnings.AddRange(RecordingNotes.Doubts(recording));
        if (
            tables.AreaCount > 0
            && replay.Runs.ElementAtOrDefault(runsBefore)?.Report is { Start: RunStart.Warm, StartUtc: null }
        )
        {
            Warnings.Add(
                $"{path}: without dates, its warm restart is inferred from the gas temperature, which can be off "
                    + "either way; give dated files, or the flights in one file"
            );
        }

        _origins.Add((path, RecordingNotes.Origin(recording, tables, options)));
    }
}
