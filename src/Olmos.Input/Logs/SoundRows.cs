using Olmos.Input.Delimited;

namespace Olmos.Input.Logs;

/// <summary>
/// The rows of a log that can be read. A recorder damages rows where it stops: at the end, and before it powers up
/// again. There they are left out and counted. Damage amid sound rows has another cause, and is refused.
/// </summary>
/// <param name="file">At its start.</param>
/// <param name="key">The column without which a row is no data: the time, or a sequence's only value.</param>
/// <param name="readKey">Reads that column of the current row, and returns the cause of a failure or null.</param>
/// <param name="repairs">Takes the counts.</param>
internal sealed class SoundRows(DataFile file, Column key, Func<string?> readKey, Repairs repairs)
{
    /// <summary>More rows with numbers in them are a table of their own, and not the debris of a stop.</summary>
    private const int MostDamagedRows = 20;

    // The rows since the last sound one.
    private InputException? _fault;
    private (Place First, int Rows) _text;
    private (Place First, int Rows) _damaged;
    private int _keyedRows;
    private bool _isShort;
    private bool _hasSoundRow;

    /// <summary>The header came again just before the current row, as it does at a power-up.</summary>
    public bool FollowsHeader { get; private set; }

    /// <summary>Rows were passed over to get to the current one, so <see cref="Settle"/> must be called.</summary>
    public bool FollowsFault => _fault is not null;

    /// <summary>Those rows are only text, such as a message between the samples.</summary>
    public bool FollowsText => _damaged.Rows == 0;

    public bool Next()
    {
        FollowsHeader = false;
        while (file.ReadAny())
        {
            if (file.IsHeader)
            {
                PassHeader();
                continue;
            }

            InputException? fault = file.Fault() ?? (readKey() is { } cause ? file.Error(key, cause) : null);
            if (file.IsCommented && (fault is not null || !file.Options.NeedsNames))
            {
                repairs.Count("a row that is commented out was left out", file.Place);
                continue;
            }

            if (fault is null)
            {
                _hasSoundRow = true;
                return true;
            }

            Hold(fault, file.Row());
        }

        // Power goes in the middle of one row, not of two.
        Settle(isAtStop: _keyedRows <= 1 && (_hasSoundRow || (_damaged.Rows == 1 && _isShort)));
        return false;
    }

    /// <summary>Decides on the rows that were passed over.</summary>
    /// <param name="isAtStop">The recorder stopped there, or no sample can have been in them.</param>
    public void Settle(bool isAtStop)
    {
        if (_fault is not null && !isAtStop && !(file.Options.SkipsBadRows && _hasSoundRow))
        {
            throw Refusal(_fault);
        }

        repairs.Count("text that is not part of the table was left out", _text.First, _text.Rows);
        repairs.Count("a row that is cut short or damaged was left out", _damaged.First, _damaged.Rows);
        (_fault, _text, _damaged, _keyedRows) = (null, default, default, 0);
    }

    private InputException Refusal(InputException fault) =>
        _hasSoundRow ? new($"{fault.Message}; mend the row, or leave such rows out with --skip-bad-rows") : fault;

    private void PassHeader()
    {
        FollowsHeader = true;
        Settle(isAtStop: true);
    }

    private void Hold(InputException fault, string[] row)
    {
        if (FollowsHeader && file.HeadingRows.Any(row.SequenceEqual))
        {
            return;
        }

        if (EndsInHeader(row))
        {
            _damaged = (_damaged.Rows == 0 ? file.Place : _damaged.First, _damaged.Rows + 1);
            PassHeader();
            return;
        }

        if (Cells.AreProse(row))
        {
            RefuseOtherColumns(row);
            _text = (_text.Rows == 0 ? file.Place : _text.First, _text.Rows + 1);
            _fault ??= fault;
            return;
        }

        _isShort = row.Length < file.Columns.Count;
        _fault = _damaged.Rows == 0 ? fault : _fault!;
        _damaged = (_damaged.Rows == 0 ? file.Place : _damaged.First, _damaged.Rows + 1);
        _keyedRows +=
            row.ElementAtOrDefault(key.Index) is { } cell && (Cells.IsValue(cell) || Cells.IsMistyped(cell)) ? 1 : 0;

        // A whole row with a mistyped key is no debris, even at the end.
        _keyedRows += file.Fault() is null && Cells.IsMistyped(row[key.Index]) ? 1 : 0;
        if (_damaged.Rows > MostDamagedRows && !(file.Options.SkipsBadRows && _hasSoundRow))
        {
            throw Refusal(_fault);
        }
    }

    /// <summary>A row was cut, and the next power-up wrote its header on the same line.</summary>
    private bool EndsInHeader(string[] row) =>
        file.Header.Count > 1
        && row.Length >= file.Header.Count
        && row.TakeLast(file.Header.Count - 1).SequenceEqual(file.Header.Skip(1))
        && row[^file.Header.Count].EndsWith(file.Header[0], StringComparison.Ordinal);

    private void RefuseOtherColumns(string[] row)
    {
        bool isOtherHeader = Heading.AreAlike(row, file.Header);
        bool areOtherUnits = FollowsHeader && row.Length >= file.Columns.Count && Cells.AreUnits(row);
        if ((isOtherHeader || areOtherUnits) && !file.HeadingRows.Any(row.SequenceEqual))
        {
            throw file.Place.Error(
                "another table begins here, with other columns or units; save it as a file of its own"
            );
        }
    }
}
