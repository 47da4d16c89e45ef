using Olmos.Firmware.Store;

namespace Olmos.Firmware.Monitoring;

/// <summary>Sums up the unit's state for the status pin and the link.</summary>
internal sealed class HealthCheck(UnitStore store, RunRecorder recorder, StepStatistics statistics)
{
    /// <summary>With any of these the unit is not measuring, or cannot keep what it measures.</summary>
    public const Health NotMonitoring = Health.NoTables | Health.TablesDamaged | Health.NoWiring | Health.FlashFailing;

    private Health _ofAccounts;
    private int _changesSeen = -1;

    public Health Now()
    {
        // Walking the book allocates, so it is done only when the book has changed.
        if (_changesSeen != recorder.Changes)
        {
            _changesSeen = recorder.Changes;
            _ofAccounts = OfAccounts();
        }

        bool hasExceedance =
            store.ExceedanceCount > store.Setup.Acknowledged || store.HeldExceedanceCount > 0 || recorder.HasExceedance;
        return _ofAccounts
            | (hasExceedance ? Health.LimitExceeded : Health.Good)
            | (
                recorder.Tables != null ? Health.Good
                : store.Setup.TableSlot < 0 ? Health.NoTables
                : Health.TablesDamaged
            )
            | (
                recorder.Sensors == null ? Health.NoWiring
                : recorder.Sensors.AnyFault ? Health.InputFault
                : Health.Good
            )
            | (recorder.Wired != null && recorder.Wired.LacksSignals ? Health.SignalNotWired : Health.Good)
            | (store.IsFailing ? Health.FlashFailing : Health.Good)
            | (store.IsWaiting ? Health.AccountsUnreadable : Health.Good)
            | (store.Setup.Key == null ? Health.NoKey : Health.Good)
            | (store.IsActionLogFull ? Health.ActionLogFull : Health.Good)
            | (statistics.Exceptions > 0 || statistics.MissedStepsInRuns > 0 ? Health.LoopFault : Health.Good);
    }

    private Health OfAccounts()
    {
        Account[] accounts = store.Book.Accounts();
        Health health =
            (accounts.Length == 0 && recorder.Tables == null ? Health.AccountsUnknown : Health.Good)
            | (store.Book.WasLastRunEstimated ? Health.LastRunEstimated : Health.Good);
        foreach (Account account in accounts)
        {
            health |=
                (account.IsKnown ? Health.Good : Health.AccountsUnknown)
                | (account.Consumed >= account.Released ? Health.LifeExpired : Health.Good);
        }

        return health;
    }
}
