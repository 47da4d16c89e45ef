using Olmos.Core.Runs;
using Olmos.Core.Tables;
using Olmos.Flights.Recordings;

namespace Olmos.Flights.Replays;

/// <summary>A file that went through a replay, which holds its runs.</summary>
/// <param name="Origin">A line on where its signals came from.</param>
/// <param name="Warnings">Reasons to doubt what was booked.</param>
internal sealed record PlayedFile(string Origin, string[] Warnings)
{
    private const string GuessedRestart =
        "without dates, its warm restart is inferred from the gas temperature, which can be off either way; "
        + "give dated files, or the flights in one file";

    public static PlayedFile Play(Replay replay, string path, RecordingOptions options, Action<double>? progress = null)
    {
        EngineTables tables = replay.Accounts.Tables;
        using var recording = Recording.Open(path, tables, options);
        int runsBefore = replay.Runs.Count;
        replay.Play(recording, options.Assumed, progress);

        string[] warnings = RecordingNotes.Doubts(recording);
        if (replay.Runs.Count == runsBefore)
        {
            string cause = $"no plausible core speed reaches the start speed of {tables.Run.StartPct} %";
            warnings = [$"{path}: no run was found: {cause}", .. warnings];
        }

        if (replay.Runs.ElementAtOrDefault(runsBefore)?.Report is { Start: RunStart.Warm, StartUtc: null })
        {
            warnings = [.. warnings, $"{path}: {GuessedRestart}"];
        }

        return new PlayedFile(RecordingNotes.Origin(recording, tables, options), warnings);
    }
}
