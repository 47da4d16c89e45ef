using Olmos.Core.Encoding;
using Olmos.Firmware.Hardware;

namespace Olmos.Firmware.Store;

/// <summary>
/// What the unit keeps in flash, and its recovery at power-up. Every change is one write of one twin record, which
/// carries its own log entry; the logs are filled from there, again after a power cut if need be.
/// </summary>
internal sealed class UnitStore
{
    /// <summary>
    /// The action log always holds at least this many entries, so no more than this may wait for a download.
    /// </summary>
    public const int MostUnarchivedActions = (RingLog.ActionSegments - 1) * RingLog.ActionsPerSegment;

    public readonly RingLog Runs;
    public readonly RingLog Actions;
    public readonly TableFiles Tables;
    public Setup Setup;
    public AccountBook Book;
    public int ActionCount;

    /// <summary>The token of the action that has the number <see cref="ActionCount"/>, or zero.</summary>
    public long LastToken;

    private readonly TwinRecord _setupRecord;
    private readonly TwinRecord _bookRecord;
    private readonly Checkpoints _checkpoints;
    private bool _isBookUnsaved;
    private bool _areActionsUnlogged = true;
    private bool _hasSettlingFailed;
    private bool _hasCheckpointFailed;

    /// <param name="flash">The unit's files.</param>
    /// <param name="newBookId">Names the account book if a new one has to be begun.</param>
    public UnitStore(IFlash flash, long newBookId)
    {
        Runs = RingLog.OfRuns(flash);
        Actions = RingLog.OfActions(flash);
        Tables = new TableFiles(flash);
        _setupRecord = new TwinRecord(flash, "setup", RecordKind.Setup);
        _bookRecord = new TwinRecord(flash, "accounts", RecordKind.Accounts);
        _checkpoints = new Checkpoints(flash);
        Setup = LoadSetup() ?? new Setup();
        Book = RecoverBook(newBookId);
        NoteAction(Setup.LastAction);
        NoteAction(Book.LastAction);
        if (Actions.Reaches(ActionCount + 1) || Setup.LastAction.Length == 0 || Book.Id == newBookId)
        {
            int logged = Actions.LastNumber();
            LastToken = logged > ActionCount ? 0 : LastToken;
            ActionCount = logged > ActionCount ? logged : ActionCount;
        }

        Settle();
    }

    /// <summary>True when flash holds everything, twice.</summary>
    public bool IsSettled { get; private set; }

    public bool IsFailing => _isBookUnsaved || _hasSettlingFailed || _hasCheckpointFailed;

    public bool IsActionLogFull => ActionCount - Setup.ArchivedActions >= MostUnarchivedActions;

    /// <summary>
    /// Saves the book after a run has been booked in it. If that fails, <see cref="Settle"/> tries again.
    /// </summary>
    public void CommitBook()
    {
        // Set first, so that even an exception leaves the book to be saved later.
        _isBookUnsaved = true;
        IsSettled = _hasCheckpointFailed = false;
        _isBookUnsaved = !_bookRecord.Save(Book.ToBytes());
    }

    public bool Checkpoint(AccountBook asIfPowerFailed, bool isRoutine)
    {
        // Should the run come to nothing, settling discards the checkpoint.
        IsSettled = false;
        _hasCheckpointFailed = !_checkpoints.Save(asIfPowerFailed, isRoutine);
        return !_hasCheckpointFailed;
    }

    /// <summary>
    /// Makes a changed setup the unit's own, together with the action's log entry. After false nothing has changed.
    /// </summary>
    public bool Commit(Setup setup, ActionEntry action)
    {
        setup.LastAction = new[] { action.Numbered(ActionCount + 1) };
        bool isSaved = _setupRecord.Save(setup.ToBytes());
        Setup = isSaved ? setup : Setup;
        return Committed(isSaved, setup.LastAction);
    }

    /// <summary>Likewise for a changed account book.</summary>
    public bool Commit(AccountBook book, ActionEntry action)
    {
        book.Revision++;
        book.LastAction = new[] { action.Numbered(ActionCount + 1) };
        bool isSaved = _bookRecord.Save(book.ToBytes());
        Book = isSaved ? book : Book;
        return Committed(isSaved, book.LastAction);
    }

    /// <summary>
    /// Does whatever a failed write or a power cut left undone. Not for use during a run, whose checkpoints it would
    /// discard.
    /// </summary>
    public void Settle()
    {
        if (_isBookUnsaved || !_bookRecord.IsSafe)
        {
            _isBookUnsaved &= !_bookRecord.Save(Book.ToBytes());
        }

        if (!_setupRecord.IsSafe)
        {
            _setupRecord.Load();
        }

        // A run goes to the log only once the book that counts it is in flash.
        if (!_isBookUnsaved && Runs.Append(Book.UnloggedRuns))
        {
            Book.UnloggedRuns = new LogEntry[0];
        }

        if (_areActionsUnlogged)
        {
            bool isBookFirst = Number(Book.LastAction) < Number(Setup.LastAction);
            LogEntry[] earlier = isBookFirst ? Book.LastAction : Setup.LastAction;
            LogEntry[] later = isBookFirst ? Setup.LastAction : Book.LastAction;
            _areActionsUnlogged = !(Actions.Append(earlier) && Actions.Append(later));
        }

        bool isBookSafe = !_isBookUnsaved && _bookRecord.IsSafe && !_bookRecord.IsFromLaterRelease;
        if (isBookSafe)
        {
            _checkpoints.Discard();
        }

        bool isSetupSafe = _setupRecord.IsSafe && !_setupRecord.IsFromLaterRelease;
        IsSettled = isBookSafe && isSetupSafe && Book.UnloggedRuns.Length == 0 && !_areActionsUnlogged;
        _hasSettlingFailed = !IsSettled;
        _hasCheckpointFailed = false;
    }

    private static int Number(LogEntry[] action) => action.Length == 0 ? 0 : action[0].Number;

    private bool Committed(bool isSaved, LogEntry[] action)
    {
        if (isSaved)
        {
            NoteAction(action);
            _areActionsUnlogged = true;
        }

        Settle();
        return isSaved;
    }

    private void NoteAction(LogEntry[] action)
    {
        if (Number(action) > ActionCount)
        {
            ActionCount = action[0].Number;
            LastToken = action[0].Own.Length > 8 ? new ByteReader(action[0].Own, 1, 8).Int64() : 0;
        }
    }

    private Setup? LoadSetup()
    {
        try
        {
            return _setupRecord.Load() is Record record ? Setup.Read(record.Payload()) : null;
        }
        catch (DamagedDataException)
        {
            return null;
        }
    }

    private AccountBook? LoadBook()
    {
        try
        {
            return _bookRecord.Load() is Record record ? AccountBook.Read(record.Payload()) : null;
        }
        catch (DamagedDataException)
        {
            return null;
        }
    }

    private AccountBook RecoverBook(long newBookId)
    {
        AccountBook? book = LoadBook();
        AccountBook? checkpoint = _checkpoints.Load();
        bool isLost = book == null;
        if (checkpoint != null && (book == null || (checkpoint.Id == book.Id && checkpoint.Revision > book.Revision)))
        {
            book = checkpoint;
            _isBookUnsaved = true;
        }

        // A log that is ahead of the book shows that the book is an old copy.
        book ??= new AccountBook(newBookId);
        if (isLost || Runs.Reaches(book.RunCount + 1) || (checkpoint == null && _checkpoints.HasBothFiles()))
        {
            int logged = Runs.LastNumber();
            _isBookUnsaved |= !isLost;
            book.RunCount = logged > book.RunCount ? logged : book.RunCount;
            book.Distrust();
        }

        return book;
    }
}
