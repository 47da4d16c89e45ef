using Olmos.Core.Numerics;
using Olmos.Core.Tables;

namespace Olmos.Core.Plausibility;

/// <summary>
/// Gives every failed signal a value, and notes how far that may be from the truth. The core speed is settled first,
/// from a signal that is measured, so that no two stand-ins prop each other up.
/// </summary>
internal sealed class StandIns(
    EngineTables tables,
    double[] values,
    int[] faults,
    DelayLine line,
    SignalTies ties,
    Doubts doubts,
    SubstituteErrors errors
)
{
    /// <summary>
    /// In a climb or a dash the intake changes by up to 0.2 K a second, and in all by about this from a held value.
    /// </summary>
    public const double LargestIntakeErrorK = 35;

    private const int Failed = (int)SignalFaults.Failed;
    private const int NotMeasured = (int)(SignalFaults.Failed | SignalFaults.Substituted | SignalFaults.Assumed);

    /// <summary>The core speed has failed, and nothing that is measured shows it.</summary>
    public bool IsBlind;

    private readonly RunTable _run = tables.Run;
    private int _stepsWithoutIntake;

    /// <summary>All but the gas temperatures, whose substitutes may need the gas models.</summary>
    public void FillInputs()
    {
        int core = _run.CoreSpeed;
        IsBlind = (faults[core] & Failed) != 0 && !FillCore(core);
        int intakeFaults = _run.Intake < 0 ? 0 : faults[_run.Intake];
        _stepsWithoutIntake = (intakeFaults & Failed) != 0 ? _stepsWithoutIntake + 1 : 0;
        if (intakeFaults != 0 && !IsBlind)
        {
            FillIntake(_run.Intake);
        }

        Fill(gases: false);
    }

    public void FillGasTemperatures() => Fill(gases: true);

    /// <summary>The signal that shows the core speed best and has none of these faults, or -1.</summary>
    public int WitnessOfCore(int without)
    {
        int witness = -1;
        for (int i = 0; i < faults.Length; i++)
        {
            bool isBetter = witness < 0 || (IsGas(witness) && (!IsGas(i) || values[i] > values[witness]));
            witness = ties.IsTied[i] && (faults[i] & without) == 0 && isBetter ? i : witness;
        }

        return witness;
    }

    private bool IsGas(int signal) => tables.Signals[signal].Kind == SignalKind.GasTemperature;

    private void Fill(bool gases)
    {
        for (int i = 0; i < faults.Length; i++)
        {
            if ((faults[i] & Failed) != 0 && IsGas(i) == gases && i != _run.CoreSpeed && i != _run.Intake)
            {
                FillOther(i, tables.Signals[i]);
            }
        }
    }

    private void FillIntake(int intake)
    {
        Relation? substitute = tables.Signals[intake].Substitute;
        bool hasFailed = _stepsWithoutIntake > 0;
        double errorK =
            (faults[intake] & (int)SignalFaults.Jump) != 0 || _stepsWithoutIntake > 150 ? LargestIntakeErrorK
            : _stepsWithoutIntake > 50 ? 15
            : hasFailed ? 5
            : 0;
        if (hasFailed && substitute != null && (substitute.Source < 0 || IsMeasured(substitute.Source)))
        {
            Substitute(intake, substitute.Evaluate(values));
            errorK = line.FixedFaults(intake) == 0 ? LargestIntakeErrorK : 0;
        }

        doubts.Widen(intake, errorK / SignalTies.StandardDayK, errorK / SignalTies.StandardDayK);
    }

    private bool FillCore(int core)
    {
        Relation? substitute = ties.IsOnLine[core] ? null : tables.Signals[core].Substitute;
        int witness = WitnessOfCore(NotMeasured);
        if (substitute != null && substitute.Source >= 0 && IsMeasured(substitute.Source))
        {
            Substitute(core, substitute.Evaluate(values));
        }
        else if (witness < 0)
        {
            return false;
        }
        else if (!IsGas(witness))
        {
            Substitute(core, ties.ToCore(witness, values[witness], _run.IntakeK(values)));
        }
        else
        {
            // A start makes the gas as hot as a take-off does, and at low power it hardly follows the speed.
            double gasK = values[witness];
            double corePct = Portable.Min(ties.ToCore(witness, gasK, _run.IntakeK(values)), ties.FullPct(core));
            Guess(core, gasK > _run.RunningGasK ? Portable.Max(corePct, _run.IdlePct) : corePct);
        }

        // The wind may turn a fan for hours.
        if (values[core] < _run.IdlePct && IsGasCold())
        {
            values[core] = 0;
        }

        return true;
    }

    private void FillOther(int signal, SignalTable table)
    {
        Relation? substitute = ties.IsOnLine[signal] ? null : table.Substitute;
        int core = _run.CoreSpeed;
        if (substitute != null && (substitute.Source < 0 || IsSound(substitute)))
        {
            Substitute(signal, substitute.Evaluate(values));
        }
        else if (ties.IsTied[signal] && !IsBlind)
        {
            double value = ties.FromCore(signal, values[core], _run.IntakeK(values));
            if (ties.IsOnLine[signal] && (faults[core] & Failed) == 0)
            {
                Substitute(signal, value);
            }
            else
            {
                Guess(signal, value);
            }
        }
        else if (table.Kind == SignalKind.Pressure && !IsBlind)
        {
            errors.Substituted(signal, isFitted: true);
        }
        else if (table.ShowsPower && !IsBlind)
        {
            doubts.Miss(signal, 1);
        }
    }

    private bool IsMeasured(int signal) => (faults[signal] & NotMeasured) == 0;

    private bool IsSound(Relation relation)
    {
        bool isSettled = relation.Source == _run.CoreSpeed || relation.GasValue >= 0;
        return (faults[relation.Source] & (isSettled ? Failed : Failed | (int)SignalFaults.Substituted)) == 0;
    }

    private bool IsGasCold()
    {
        double hottestK = 0;
        for (int i = 0; i < faults.Length; i++)
        {
            hottestK = IsGas(i) && IsMeasured(i) ? Portable.Max(hottestK, values[i]) : hottestK;
        }

        return hottestK > 0 && hottestK < _run.RunningGasK - RunTable.GasHysteresisK;
    }

    private void Substitute(int signal, double value)
    {
        // If this signal is the right one after all, its stand-in follows a wrong one, and must not follow it anywhere.
        double fullPower = tables.Checks.FullPower[signal];
        bool isLimited = (faults[signal] & (int)SignalFaults.Ambiguous) != 0 && fullPower > 0 && value > fullPower;
        values[signal] = tables.Signals[signal].InRange(isLimited ? fullPower : value);
        faults[signal] = (faults[signal] & ~Failed) | (int)SignalFaults.Substituted;
        if (!IsBlind || signal == _run.CoreSpeed)
        {
            errors.Substituted(signal, isFitted: line.FixedFaults(signal) == 0);
        }
    }

    private void Guess(int signal, double value)
    {
        values[signal] = tables.Signals[signal].InRange(value);
        errors.Guessed(signal);
    }
}
