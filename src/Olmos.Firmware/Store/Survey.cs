using Olmos.Core.Encoding;

namespace Olmos.Firmware.Store;

/// <summary>
/// Works out the unit's setup and accounts from its files, without writing either. What is absent or damaged is lost.
/// What cannot be read may come back, so no answer is given that depends on it.
/// </summary>
internal sealed class Survey
{
    /// <summary>Null while it cannot be read.</summary>
    public Setup? Setup;

    /// <summary>Null while a file that it depends on cannot be read.</summary>
    public AccountBook? Book;

    /// <summary>The book is not the one in the accounts' files.</summary>
    public bool IsBookUnsaved;

    public int ActionCount;

    /// <summary>The token of the action that has the number <see cref="ActionCount"/>, or zero.</summary>
    public long LastToken;

    private readonly UnitFiles _files;
    private readonly Record? _setupRecord;
    private readonly Record? _bookRecord;

    /// <param name="files">The unit's.</param>
    /// <param name="newBookId">Names the account book if a new one has to be begun.</param>
    /// <param name="givesUpRuns">Checkpoints and held runs that cannot be read count as lost.</param>
    public Survey(UnitFiles files, long newBookId, bool givesUpRuns)
    {
        _files = files;
        _setupRecord = files.Setup.Look();
        if (files.Setup.IsUnreadable)
        {
            return;
        }

        Setup = ReadSetup(_setupRecord) ?? new Setup();
        NoteAction(Setup.LastAction);
        _bookRecord = files.Book.Look();
        if (files.Book.IsUnreadable)
        {
            return;
        }

        AccountBook? stored = AccountBook.Of(_bookRecord);
        AccountBook? checkpoint = files.Checkpoints.Load();
        if (!givesUpRuns && (files.Checkpoints.IsUnreadable || files.Held.HasUnreadable()))
        {
            return;
        }

        files.Runs.HasFailedToRead = files.Actions.HasFailedToRead = files.Snapshots.HasFailedToRead = false;
        AccountBook book = Choose(stored, checkpoint) ?? new AccountBook(newBookId);
        bool areRunsAhead = CountRuns(book, isLost: stored == null, hasCheckpoint: checkpoint != null);
        CountExceedances(book, Setup.Acknowledged, isInDoubt: stored == null || areRunsAhead);
        bool areActionsAhead = CountActions(book, isAnyLost: Setup.LastAction.Length == 0 || stored == null);

        // One copy is as good as two, unless a log shows that the other is later.
        if (areActionsAhead && files.Setup.HasUnreadableCopy)
        {
            Setup = null;
        }
        else if (!(files.Book.HasUnreadableCopy && (areRunsAhead || areActionsAhead)))
        {
            bool isLogUnreadable =
                files.Runs.HasFailedToRead || files.Actions.HasFailedToRead || files.Snapshots.HasFailedToRead;
            Book = isLogUnreadable ? null : book;
        }
    }

    /// <summary>Once the survey is accepted: writes the copies again that were damaged or behind.</summary>
    public void Repair()
    {
        _files.Setup.Repair(_setupRecord);
        _files.Book.Repair(_bookRecord);
    }

    private static Setup? ReadSetup(Record? record)
    {
        try
        {
            return record == null ? null : Setup.Read(record.Payload());
        }
        catch (DamagedDataException)
        {
            return null;
        }
    }

    private AccountBook? Choose(AccountBook? stored, AccountBook? checkpoint)
    {
        IsBookUnsaved =
            checkpoint != null
            && (stored == null || (checkpoint.Id == stored.Id && checkpoint.Revision > stored.Revision));
        return IsBookUnsaved ? checkpoint : stored;
    }

    /// <summary>True if the log is ahead of the book, which shows that the book is an old copy.</summary>
    private bool CountRuns(AccountBook book, bool isLost, bool hasCheckpoint)
    {
        Checkpoints checkpoints = _files.Checkpoints;
        bool isRunLost = checkpoints.IsUnreadable ? !IsBookUnsaved : !hasCheckpoint && checkpoints.HasBothFiles;
        bool isAhead = !isLost && _files.Runs.Reaches(book.RunCount + 1);
        if (isLost || isAhead || isRunLost)
        {
            int logged = _files.Runs.LastNumber();
            IsBookUnsaved |= !isLost;
            book.RunCount = logged > book.RunCount ? logged : book.RunCount;
            book.Distrust();
        }

        return isAhead;
    }

    /// <summary>A book that was lost must neither forget an exceedance, nor give its number to another.</summary>
    private void CountExceedances(AccountBook book, int acknowledged, bool isInDoubt)
    {
        int logged = isInDoubt ? _files.Snapshots.LastNumber() : 0;
        int known = logged > acknowledged ? logged : acknowledged;
        book.ExceedanceCount = known > book.ExceedanceCount ? known : book.ExceedanceCount;
    }

    /// <summary>True if the log is ahead of both records.</summary>
    private bool CountActions(AccountBook book, bool isAnyLost)
    {
        NoteAction(book.LastAction);
        bool isAhead = false;
        foreach (LogEntry entry in _files.Actions.Around(ActionCount + 1))
        {
            isAhead |= entry.Number > ActionCount;
            var kind = (ActionKind)(entry.Number > ActionCount && entry.Own.Length > 0 ? entry.Own[0] : 0);
            if (_bookRecord != null && (kind == ActionKind.FitPart || kind == ActionKind.RemovePart))
            {
                // The book has missed a change of parts, so its accounts may be those of another.
                IsBookUnsaved = true;
                book.Distrust();
            }
        }

        int logged = isAhead || isAnyLost ? _files.Actions.LastNumber() : 0;
        LastToken = logged > ActionCount ? 0 : LastToken;
        ActionCount = logged > ActionCount ? logged : ActionCount;
        return isAhead;
    }

    private void NoteAction(LogEntry[] action)
    {
        if (ActionEntry.NumberOf(action) > ActionCount)
        {
            ActionCount = action[0].Number;
            LastToken = ActionEntry.TokenOf(action[0]);
        }
    }
}
