using Olmos.Core.Tables;
using Olmos.Firmware.Hardware;

namespace Olmos.Firmware.Store;

/// <summary>
/// What the unit keeps in flash, and its recovery at power-up. Every change is one write of one twin record, which
/// carries its own log entry; the logs are filled from there, again after a power cut if need be. What cannot be read
/// is left alone, and waited for.
/// </summary>
internal sealed class UnitStore
{
    /// <summary>
    /// The action log always holds at least this many entries, so no more than this may wait for a download.
    /// </summary>
    public const int MostUnarchivedActions = (RingLog.ActionSegments - 1) * RingLog.ActionsPerSegment;

    public readonly RingLog Runs;
    public readonly RingLog Actions;
    public readonly RingLog Snapshots;
    public readonly TableFiles Tables;
    public Setup Setup;

    /// <summary>While <see cref="IsWaiting"/>, a stand-in.</summary>
    public AccountBook Book;

    public int ActionCount;

    /// <summary>The token of the action that has the number <see cref="ActionCount"/>, or zero.</summary>
    public long LastToken;

    /// <summary><see cref="Setup"/> is blank only because the real one cannot be read.</summary>
    public bool IsSetupUnreadable;

    private readonly UnitFiles _files;
    private readonly long _newBookId;
    private readonly int _loggedExceedances;
    private bool _isBookUnsaved;
    private bool _areActionsUnlogged = true;
    private bool _hasSettlingFailed;
    private bool _hasCheckpointFailed;

    /// <param name="flash">The unit's files.</param>
    /// <param name="newBookId">Names the account book if a new one has to be begun.</param>
    public UnitStore(IFlash flash, long newBookId)
    {
        _files = new UnitFiles(flash, newBookId);
        _newBookId = newBookId;
        Runs = _files.Runs;
        Actions = _files.Actions;
        Snapshots = _files.Snapshots;
        Tables = new TableFiles(flash);
        Survey survey = Survey(givesUp: false);
        IsSetupUnreadable = survey.Setup == null;
        Setup = survey.Setup ?? new Setup();
        if (survey.Book != null && !_files.Held.IsAnyPlaceTaken)
        {
            Book = survey.Book;
            survey.Repair();
            Accept(survey);
            return;
        }

        IsWaiting = true;
        Book = _files.Held.Open();
        _loggedExceedances = Snapshots.LastNumber();
        int logged = Actions.LastNumber();
        ActionCount = logged > survey.ActionCount ? logged : survey.ActionCount;
        Settle();
    }

    /// <summary>
    /// The accounts cannot be had yet. Until <see cref="Resume"/>, runs are held apart and no action may be committed.
    /// </summary>
    public bool IsWaiting { get; private set; }

    public int HeldRunCount => IsWaiting ? _files.Held.Count(Book) : 0;

    /// <summary>Those that have a number. While the accounts cannot be had, the snapshots tell.</summary>
    public int ExceedanceCount => IsWaiting ? _loggedExceedances : Book.ExceedanceCount;

    public int HeldExceedanceCount => IsWaiting ? _files.Held.ExceedancesElsewhere + Book.ExceedanceCount : 0;

    /// <summary>True when flash holds everything, twice.</summary>
    public bool IsSettled { get; private set; }

    /// <summary>What keeps the store from settling is a file that cannot be read.</summary>
    public bool IsBlockedByUnreadable =>
        IsWaiting || Runs.HasFailedToRead || Actions.HasFailedToRead || Snapshots.HasFailedToRead;

    public bool IsFailing => _isBookUnsaved || _hasSettlingFailed || _hasCheckpointFailed;

    public bool IsActionLogFull => ActionCount - Setup.ArchivedActions >= MostUnarchivedActions;

    /// <summary>Only at power-up and while waiting.</summary>
    public Survey Survey(bool givesUp) => new(_files, _newBookId, givesUp);

    /// <summary>Ends the wait with a survey that has found the book. After false, the wait goes on.</summary>
    public bool Resume(Survey survey, EngineTables? tables, bool givesUp)
    {
        AccountBook book = survey.Book!;
        survey.Repair();
        book.Follow(tables);
        if (!_files.Held.HandOver(Book, new LateBooking(_files, book, tables), givesUp))
        {
            return false;
        }

        IsWaiting = false;
        Book = book;
        Accept(survey);
        return true;
    }

    /// <summary>Only on a maintainer's word. False, with nothing discarded, if the flash fails as a whole.</summary>
    public bool DiscardUnreadable()
    {
        if (!_files.TakesNewFiles())
        {
            return false;
        }

        if (IsWaiting)
        {
            _files.DiscardUnreadable();
        }
        else
        {
            Runs.DiscardUnreadable();
            Actions.DiscardUnreadable();
            Snapshots.DiscardUnreadable();
            Settle();
        }

        return true;
    }

    /// <summary>
    /// Saves the book after a run has been booked in it. If that fails, <see cref="Settle"/> tries again.
    /// </summary>
    public void CommitBook()
    {
        // Set first, so that even an exception leaves the book to be saved later.
        _isBookUnsaved = true;
        IsSettled = _hasCheckpointFailed = false;
        _isBookUnsaved = !(IsWaiting ? _files.Held.Save(Book, isCheckpoint: false) : _files.Book.Save(Book.ToBytes()));
    }

    public bool Checkpoint(AccountBook asIfPowerFailed, bool isRoutine)
    {
        // Should the run come to nothing, settling discards the checkpoint.
        IsSettled = false;
        _hasCheckpointFailed = !(
            IsWaiting
                ? _files.Held.Save(asIfPowerFailed, isCheckpoint: true)
                : _files.Checkpoints.Save(asIfPowerFailed, isRoutine)
        );
        return !_hasCheckpointFailed;
    }

    /// <summary>
    /// Makes a changed setup the unit's own, together with the action's log entry. After false nothing has changed.
    /// </summary>
    public bool Commit(Setup setup, ActionEntry action)
    {
        setup.LastAction = new[] { action.Numbered(ActionCount + 1) };
        bool isSaved = _files.Setup.Save(setup.ToBytes());
        Setup = isSaved ? setup : Setup;
        return Committed(isSaved, setup.LastAction);
    }

    /// <summary>Likewise for a changed account book.</summary>
    public bool Commit(AccountBook book, ActionEntry action)
    {
        book.Revision++;
        book.LastAction = new[] { action.Numbered(ActionCount + 1) };
        bool isSaved = _files.Book.Save(book.ToBytes());
        Book = isSaved ? book : Book;
        return Committed(isSaved, book.LastAction);
    }

    /// <summary>
    /// Does whatever a failed write or a power cut left undone. Not for use during a run, whose checkpoints it would
    /// discard.
    /// </summary>
    public void Settle()
    {
        if (IsWaiting)
        {
            _isBookUnsaved = !_files.Held.Settle(Book);
            _hasCheckpointFailed = false;
            return;
        }

        Runs.HasFailedToRead = Actions.HasFailedToRead = Snapshots.HasFailedToRead = false;
        if (_isBookUnsaved || !_files.Book.IsSafe)
        {
            _isBookUnsaved &= !_files.Book.Save(Book.ToBytes());
        }

        if (!_files.Setup.IsSafe)
        {
            _files.Setup.Save(Setup.ToBytes());
        }

        // A run goes to the logs only once the book that counts it is in flash.
        if (!_isBookUnsaved && Snapshots.Append(Book.UnloggedSnapshots))
        {
            Book.UnloggedSnapshots = new LogEntry[0];
        }

        if (!_isBookUnsaved && Runs.Append(Book.UnloggedRuns))
        {
            Book.UnloggedRuns = new LogEntry[0];
        }

        if (_areActionsUnlogged)
        {
            bool isBookFirst = ActionEntry.NumberOf(Book.LastAction) < ActionEntry.NumberOf(Setup.LastAction);
            LogEntry[] earlier = isBookFirst ? Book.LastAction : Setup.LastAction;
            LogEntry[] later = isBookFirst ? Setup.LastAction : Book.LastAction;
            _areActionsUnlogged = !(Actions.Append(earlier) && Actions.Append(later));
        }

        bool isBookSafe = !_isBookUnsaved && _files.Book.IsSafe && !_files.Book.IsFromLaterRelease;
        if (isBookSafe)
        {
            _files.Checkpoints.Discard();
        }

        bool isSetupSafe = _files.Setup.IsSafe && !_files.Setup.IsFromLaterRelease;
        bool isAllLogged = Book.UnloggedRuns.Length + Book.UnloggedSnapshots.Length == 0 && !_areActionsUnlogged;
        IsSettled = isBookSafe && isSetupSafe && isAllLogged;
        _hasSettlingFailed = !IsSettled;
        _hasCheckpointFailed = false;
    }

    private void Accept(Survey survey)
    {
        // Every stand-in is gone by now.
        Book.Taken.Clear();
        _isBookUnsaved = survey.IsBookUnsaved;
        ActionCount = survey.ActionCount;
        LastToken = survey.LastToken;
        Settle();
    }

    private bool Committed(bool isSaved, LogEntry[] action)
    {
        if (isSaved)
        {
            ActionCount = action[0].Number;
            LastToken = ActionEntry.TokenOf(action[0]);
            _areActionsUnlogged = true;
        }

        Settle();
        return isSaved;
    }
}
