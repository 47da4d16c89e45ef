using Olmos.Core.Tables;
using Olmos.Firmware.Store;

namespace Olmos.Firmware.Monitoring;

/// <summary>Brings back what could not be read at power-up. Only while the engine is not known to run.</summary>
internal sealed class Recovery(UnitStore store, RunRecorder recorder)
{
    public bool IsDue => store.IsWaiting || store.Tables.IsUnreadable;

    public void Try()
    {
        if (store.IsWaiting)
        {
            Resume(null);
        }
        else if (store.Tables.IsUnreadable && store.Tables.Load(store.Setup) is EngineTables tables)
        {
            recorder.EndPresumedRun();
            recorder.Connect(tables);
        }
    }

    /// <summary>Goes on without the files that cannot be read, as if they were damaged.</summary>
    /// <param name="engine">For the held runs, should the accounts be among those files.</param>
    public void GiveUp(string engine)
    {
        if (store.DiscardUnreadable() && store.IsWaiting)
        {
            Resume(engine);
        }
    }

    /// <param name="engine">Null unless the maintainer gives up.</param>
    private void Resume(string? engine)
    {
        bool givesUp = engine != null;
        Survey survey = store.Survey(givesUp);
        if (survey.Setup == null)
        {
            return;
        }

        if (store.IsSetupUnreadable || store.Tables.IsUnreadable || IsAnother(survey.Setup))
        {
            TakeSetup(survey.Setup);
        }

        // Held runs are booked exactly only with the tables, so those are worth waiting for.
        if (survey.Book == null || (store.Tables.IsUnreadable && store.HeldRunCount > 0 && !givesUp))
        {
            return;
        }

        if (engine != null && survey.Book.Engine.Length == 0)
        {
            survey.Book.Engine = engine;
        }

        recorder.EndPresumedRun();
        if (store.Resume(survey, recorder.Tables, givesUp))
        {
            recorder.Connect(recorder.Tables);
        }
    }

    private bool IsAnother(Setup setup) => !Octets.AreEqual(setup.ToBytes(), store.Setup.ToBytes());

    /// <summary>With the wiring and the tables the unit measures again, even while the accounts stay away.</summary>
    private void TakeSetup(Setup setup)
    {
        bool isAnother = store.IsSetupUnreadable || IsAnother(setup);
        if (isAnother)
        {
            recorder.EndPresumedRun();
            store.Setup = setup;
            store.IsSetupUnreadable = false;

            // A small heap cannot hold two sets of tables.
            recorder.Connect(null);
        }

        if (store.Tables.Load(setup) is EngineTables tables)
        {
            recorder.EndPresumedRun();
            recorder.Connect(tables);
        }
    }
}
