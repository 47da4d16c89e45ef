using Olmos.Core.Bounds;
using Olmos.Core.Plausibility;
using Olmos.Core.Tables;

namespace Olmos.Core.Runs;

/// <summary>Works out what a run books: its bounds at the stop, its damage at rest, and the result check.</summary>
internal sealed class RunEnd(
    EngineTables tables,
    EngineModel model,
    SignalChecks signals,
    Margins margins,
    UnseenTime unseen,
    RunLog log,
    ManualRules? rules
)
{
    public readonly Shutdown Shutdown = new(tables, model);

    private bool _isBounded;

    /// <summary>
    /// Takes the stop, once the checks have had their last word. Says whether the signals are sound enough to follow
    /// the coast-down on. If they are not, its bound covers whatever they would have missed.
    /// </summary>
    public bool Stop()
    {
        Doubts doubts = signals.Doubts;
        _isBounded = doubts.Changes == 0 && !doubts.HasPast && !margins.HasDoubtMargin;
        if (_isBounded)
        {
            // No margin then depends on the cycles that are still to come.
            Bound(log.Result);
        }

        return _isBounded && signals.IsMeasured(tables.Run.CoreSpeed) && !ResultCheck.HasContradiction(log.Result);
    }

    /// <summary>Completes a result as if the run ended at the coast's last step, and leaves the model there.</summary>
    public void Settle(RunResult result, Coast coast)
    {
        Shutdown.RunDown(result.FirstStep + result.Steps + coast.Steps, coast.Values, mayCoast: !coast.IsRestart);
        result.Faults |= model.Stresses.HasDiverged ? RunFaults.ImplausibleResult : RunFaults.None;
        if (!_isBounded)
        {
            Bound(result);
        }

        Shutdown.Close();
        for (int i = 0; i < tables.FirstCounter; i++)
        {
            result.NoteDamage(model.Damage, i);
        }

        for (int i = tables.FirstCounter; i < tables.AccountCount; i++)
        {
            rules!.Note(result, i);
        }

        for (int i = 0; i < tables.AreaCount && ResultCheck.HasContradiction(result); i++)
        {
            ResultCheck.Disbelieve(result, i, margins.NonsenseIn(i));
        }

        Shutdown.Return(result.Margin);
        ResultCheck.Apply(tables, result);
        if ((result.Faults & RunFaults.ImplausibleResult) != 0)
        {
            Shutdown.KeepOnlyTheHeat();
        }
    }

    /// <summary>Sets the margins for all that is in doubt or was not seen.</summary>
    private void Bound(RunResult result)
    {
        if (signals.Doubts.HasPast)
        {
            margins.RaisePast();
        }

        margins.Forget();
        for (int i = 0; i < tables.FirstCounter; i++)
        {
            result.Margin[i] = margins.Of(i);
        }

        log.NoteBounds(unseen, margins);
    }
}
