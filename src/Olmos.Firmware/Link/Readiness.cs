using Olmos.Core.Encoding;
using Olmos.Firmware.Monitoring;
using Olmos.Firmware.Store;

namespace Olmos.Firmware.Link;

/// <summary>
/// Brings the store to where it can take an action. Each record holds one action for the log, so the last must have
/// reached it, and nothing may be changed that cannot be read.
/// </summary>
internal sealed class Readiness(UnitStore store, Recovery recovery)
{
    /// <summary>Done if the action may go ahead.</summary>
    public Outcome For(ActionKind kind, byte[] data)
    {
        string? givenUpOn = kind == ActionKind.SetEngine ? EngineIfGivingUp(new ByteReader(data)) : null;
        bool wasUnsigned = store.Setup.Key == null;
        recovery.Try();
        if (!store.IsSettled && !store.IsWaiting)
        {
            store.Settle();
        }

        // A setup that has just come back brings a key, with which this request was not signed.
        bool givesUp = givenUpOn != null && !store.IsSettled && !(wasUnsigned && store.Setup.Key != null);
        if (givesUp)
        {
            recovery.GiveUp(givenUpOn!);
        }

        if (wasUnsigned && store.Setup.Key != null)
        {
            return Outcome.WrongSignature;
        }

        if (!store.IsSettled)
        {
            return store.IsBlockedByUnreadable && !givesUp ? Outcome.Unreadable : Outcome.FlashFailed;
        }

        // A unit that has lost its key needs a new one before its log can be archived. The log has room for one more.
        bool isExempt = givesUp || kind == (store.Setup.Key == null ? ActionKind.SetKey : ActionKind.Archive);
        return isExempt ? Outcome.Done
            : store.Setup.Key == null ? Outcome.NoKey
            : store.IsActionLogFull ? Outcome.ActionLogFull
            : Outcome.Done;
    }

    /// <summary>The flag for giving up follows the reason, without which it does not count.</summary>
    private static string? EngineIfGivingUp(ByteReader data)
    {
        string engine = data.Text();
        return Reasons.Read(data) != null && data.Remaining > 0 && data.Flag() ? engine : null;
    }
}
