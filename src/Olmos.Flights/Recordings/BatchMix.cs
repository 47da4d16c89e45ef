using Olmos.Input;
using Olmos.Input.Delimited;

namespace Olmos.Flights.Recordings;

/// <summary>Finds what only the files of a batch together show: two engines, or a log that has lost its header.</summary>
internal sealed class BatchMix
{
    private const int LeastRowsOfLog = 20;

    private readonly Dictionary<string, (int Columns, bool IsHeadless)> _tables = [];
    private readonly HashSet<string> _recordings = [];
    private readonly OrderedDictionary<string, string> _fileOfEngine = [];

    public void NoteTable(DataFile file) =>
        _tables[file.Path] = (file.Columns.Count, !file.HasHeader && file.FirstRows.Count >= LeastRowsOfLog);

    public void NoteRecording(Recording recording)
    {
        _recordings.Add(recording.Path);
        if (ColumnNames.EngineOf(recording.Columns[0].Column) is { } engine && recording.HasCoreSpeed)
        {
            _fileOfEngine.TryAdd(engine, recording.Path);
        }
    }

    public void Verify()
    {
        if (_fileOfEngine.Count > 1)
        {
            IEnumerable<string> which = _fileOfEngine.Select(pair => $"{pair.Value} is of engine {pair.Key}");
            throw new InputException(
                $"{string.Join(" and ", which)}; choose one with --engine, or give each engine's files apart"
            );
        }

        HashSet<int> widths = [.. _recordings.Select(path => _tables[path].Columns)];
        foreach ((string path, (int columns, bool isHeadless)) in _tables)
        {
            if (isHeadless && !_recordings.Contains(path) && widths.Contains(columns))
            {
                throw new Place(path).Error(
                    "it has the logs' columns but no header, so it may hold a flight; "
                        + "give it their header, or move it away"
                );
            }
        }
    }
}
