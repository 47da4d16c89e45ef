using Olmos.Firmware.Hardware;

namespace Olmos.Firmware.Store;

/// <summary>
/// Keeps the runs that are flown while the accounts cannot be read. They are booked to a stand-in: a book without
/// parts, in files of its own. A stand-in's runs are never shown, so each gets its one name from the real book later.
/// There are several places for stand-ins, since one may fill up or become unreadable in its turn.
/// </summary>
internal sealed class HeldRuns(IFlash flash, long seed)
{
    public const int Places = 8;
    public const int RunsPerPlace = 25;

    /// <summary>The stand-in in use is not the one in flash.</summary>
    public bool IsUnsaved;

    /// <summary>Those of the stand-ins that are not in use.</summary>
    public int ExceedancesElsewhere;

    // The place of the stand-in in use, from its first write on.
    private TwinRecord? _record;
    private int _place = -1;

    private int _runsElsewhere;
    private int _begun;

    /// <summary>Whether the last <see cref="HasUnreadable"/> found anything to book.</summary>
    public bool IsAnyPlaceTaken { get; private set; }

    /// <summary>How many runs are known to wait.</summary>
    public int Count(AccountBook standIn) => _runsElsewhere + standIn.RunCount;

    public bool HasUnreadable()
    {
        IsAnyPlaceTaken = false;
        for (int place = 0; place < Places; place++)
        {
            TwinRecord? other = Other(place);
            IsAnyPlaceTaken |= other == null || other.Look() != null || other.IsLost;
            if (other != null && IsUnreadable(other))
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>The latest stand-in that can be read, or a new one.</summary>
    public AccountBook Open()
    {
        AccountBook? latest = null;
        for (int place = 0; place < Places; place++)
        {
            TwinRecord record = At(place);
            if (AccountBook.Of(record.Look()) is AccountBook standIn && !IsUnreadable(record))
            {
                _runsElsewhere += latest == null ? 0 : latest.RunCount;
                ExceedancesElsewhere += latest == null ? 0 : latest.ExceedanceCount;
                latest = standIn;
                _record = record;
                _place = place;
            }
        }

        return latest ?? new AccountBook(NewId());
    }

    /// <summary>Writes the stand-in, or a copy of it as it should be if power failed now.</summary>
    public bool Save(AccountBook standIn, bool isCheckpoint)
    {
        IsUnsaved = true;
        bool isSaved = (_record != null || TakePlace()) && _record!.SaveOnTrust(standIn.ToBytes());
        IsUnsaved = !isSaved || isCheckpoint;
        return isSaved;
    }

    /// <summary>Saves the stand-in if that is due, and lets a full one go on in another place. Not in a run.</summary>
    public bool Settle(AccountBook standIn)
    {
        if (IsUnsaved && !Save(standIn, isCheckpoint: false))
        {
            return false;
        }

        if (standIn.RunCount >= RunsPerPlace && TakePlace())
        {
            _runsElsewhere += standIn.RunCount;
            ExceedancesElsewhere += standIn.ExceedanceCount;
            standIn.Id = NewId();
            standIn.ForgetRuns();
        }

        return true;
    }

    /// <summary>Hands over every stand-in, the one in use last, and deletes each that has been taken.</summary>
    /// <param name="standIn">The one in use.</param>
    /// <param name="booking">Takes them into the real book.</param>
    /// <param name="givesUp">Those that cannot be read count as lost.</param>
    public bool HandOver(AccountBook standIn, LateBooking booking, bool givesUp)
    {
        for (int place = 0; place < Places; place++)
        {
            if (Other(place) is TwinRecord other && !HandOver(other, booking, givesUp))
            {
                return false;
            }
        }

        // Were flash behind what the book has taken, the next power-up would give other runs the same numbers.
        bool isTaken =
            (_record == null || !IsUnsaved || Save(standIn, isCheckpoint: false))
            && (standIn.RunCount == 0 || booking.Take(standIn));
        return isTaken && (_record == null || _record.Discard());
    }

    private static bool IsUnreadable(TwinRecord record) => record.HasUnreadableCopy || record.IsFromLaterRelease;

    private bool HandOver(TwinRecord place, LateBooking booking, bool givesUp)
    {
        Record? record = place.Look();
        if (IsUnreadable(place) && !givesUp)
        {
            return false;
        }

        AccountBook? standIn = AccountBook.Of(record);
        bool isInDoubt = IsUnreadable(place) || place.IsLost || (record != null && standIn == null);
        bool isDone =
            (!isInDoubt || booking.NoteLoss()) && (standIn == null || booking.Take(standIn)) && place.Discard();
        int gone = isDone && standIn != null ? standIn.RunCount : 0;
        _runsElsewhere = gone < _runsElsewhere ? _runsElsewhere - gone : 0;
        return isDone;
    }

    /// <summary>Only a place that is known to hold nothing will do.</summary>
    private bool TakePlace()
    {
        for (int place = 0; place < Places; place++)
        {
            if (Other(place) is TwinRecord other && other.Look() == null && !other.IsLost && !IsUnreadable(other))
            {
                _record = other;
                _place = place;
                return true;
            }
        }

        return false;
    }

    private long NewId() => seed ^ (long)++_begun << 56;

    private TwinRecord? Other(int place) => place == _place ? null : At(place);

    private TwinRecord At(int place) => new(flash, "held" + place.ToString(), RecordKind.HeldRuns);
}
