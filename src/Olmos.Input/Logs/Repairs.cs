namespace Olmos.Input.Logs;

/// <summary>Counts the rows of a file that were left out or mended, so that each kind gets one warning.</summary>
internal sealed class Repairs
{
    private const int MostNotes = 5;

    private readonly OrderedDictionary<string, (Place First, long Rows)> _counts = [];
    private readonly List<string> _notes = [];
    private (Place First, int Count) _moreNotes;

    public IEnumerable<string> Warnings =>
        [
            .. _counts.Select(pair =>
                $"{pair.Value.First}: {pair.Key}: "
                + (pair.Value.Rows == 1 ? "1 row" : $"{pair.Value.Rows:N0} rows, of which this is the first")
            ),
            .. _notes,
            .. _moreNotes.Count > 0 ? [$"{_moreNotes.First}: {_moreNotes.Count:N0} more such jumps"] : (string[])[],
        ];

    /// <param name="what">What was wrong, and what was done.</param>
    /// <param name="place">The first of the rows.</param>
    /// <param name="rows">How many.</param>
    public void Count(string what, Place place, long rows = 1)
    {
        if (rows > 0)
        {
            _counts[what] = _counts.TryGetValue(what, out var sum) ? (sum.First, sum.Rows + rows) : (place, rows);
        }
    }

    /// <summary>A jump of the clock is told in full, unless there are many.</summary>
    public void NoteJump(Place place, string what)
    {
        if (_notes.Count < MostNotes)
        {
            _notes.Add($"{place}: {what}");
            return;
        }

        _moreNotes = (_moreNotes.Count == 0 ? place : _moreNotes.First, _moreNotes.Count + 1);
    }
}
