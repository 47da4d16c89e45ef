using Olmos.Core.Tables;
using Olmos.Flights.Timing;
using Olmos.Input;
using Olmos.Input.Delimited;
using Olmos.Input.Files;

namespace Olmos.Flights.Recordings;

/// <summary>
/// The recordings of one engine that a user's files, folders and archives hold: in time order, each once, and without
/// what is no recording. Whatever is left out is named.
/// </summary>
/// <param name="Files">The recordings.</param>
/// <param name="Warnings">What was left out, and why.</param>
/// <param name="IsOneFile">The user gave no more than this, so nothing can be skipped.</param>
internal sealed record RecordingBatch(Glance[] Files, string[] Warnings, bool IsOneFile)
{
    /// <summary>From 2001 on, a time in seconds is one since 1970.</summary>
    private const double LeastEpochS = 1e9;

    private static readonly string[] TableEndings = ["", ".csv", ".tsv", ".txt", ".log", ".dat", ".lvm", ".gz"];

    public static RecordingBatch Of(
        IReadOnlyList<FoundPath> found,
        EngineTables tables,
        RecordingOptions options,
        Action<double>? progress = null
    )
    {
        if (found is [var only])
        {
            return new RecordingBatch([new Glance(only.Path, null, 0, 0)], [], IsOneFile: true);
        }

        var warnings = new List<string>();
        var glances = new List<Glance>();
        var mix = new BatchMix();
        foreach ((int i, FoundPath file) in found.Index())
        {
            progress?.Invoke((double)i / found.Count);
            if (WhyNoRecording(file, tables, options, mix) is { } cause)
            {
                warnings.Add($"{file.Path}: skipped: {cause}");
                continue;
            }

            using var recording = Recording.Open(file.Path, tables, options);
            mix.NoteRecording(recording);
            LogRow first = recording.Rows().FirstOrDefault() ?? new LogRow(0);
            DateTime? start = recording.UtcOf(first.TimeS)
                ?? (first.TimeS > LeastEpochS ? DateTime.UnixEpoch.AddSeconds(first.TimeS) : null);
            glances.Add(
                new Glance(
                    file.Path,
                    start,
                    Copies.OpeningOf(recording),
                    recording.Columns.Sum(column => 1 << column.Index)
                )
            );
        }

        if (glances.Count == 0)
        {
            throw new InputException(
                $"none of the {found.Count} files is a recording. {string.Join(". ", warnings.Take(3))}"
            );
        }

        mix.Verify();
        List<Glance> kept = Copies.Without(glances, path => Recording.Open(path, tables, options), warnings);

        // A file without dates keeps its place.
        var dated = new Queue<Glance>(kept.Where(file => file.Start is not null).OrderBy(file => file.Start));
        Glance[] files = [.. kept.Select(file => file.Start is null ? file : dated.Dequeue())];
        return new RecordingBatch(files, [.. warnings], IsOneFile: false);
    }

    /// <summary>A file that may hold a run is never skipped, however hard it is to read.</summary>
    private static string? WhyNoRecording(FoundPath found, EngineTables tables, RecordingOptions options, BatchMix mix)
    {
        try
        {
            InputFile.OpenTable(found.Path).Dispose();
        }
        catch (NotATableException e) when (!found.IsNamed)
        {
            return CauseOf(e, found.Path);
        }

        try
        {
            using var file = DataFile.Open(found.Path, options.Reading with { NeedsNames = true });
            mix.NoteTable(file);
            return file.Columns.Count == 0 ? "the file is empty"
                : !file.IsLong && !file.FirstRows.Any(row => row.Any(Cells.IsValue)) ? "it holds no samples"
                : found.IsNamed ? null
                : file.Header is ["run", "time_s", ..] ? "it is the trace of a replay"
                : ColumnChoice.WhyNoCoreSpeed(file, tables, options);
        }
        catch (InputException e)
            when (!found.IsNamed
                && (e is NotATableException || !TableEndings.Contains(Path.GetExtension(found.Path).ToLowerInvariant()))
            )
        {
            return CauseOf(e, found.Path);
        }
    }

    private static string CauseOf(InputException error, string path) =>
        error.Message.StartsWith(path, StringComparison.Ordinal)
            ? error.Message[path.Length..].TrimStart(':', ',', ' ')
            : error.Message;
}
