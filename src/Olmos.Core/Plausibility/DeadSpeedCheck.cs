using Olmos.Core.Tables;

namespace Olmos.Core.Plausibility;

/// <summary>
/// A broken pickup reads zero, which is in range and looks like a stopped engine. This check needs no cross check in
/// the tables: it disbelieves such a reading when the other signals do what those of a stopped engine cannot.
/// </summary>
internal sealed class DeadSpeedCheck(EngineTables tables)
{
    /// <summary>
    /// A minute. Light-off may come just below the stop speed, and a fan runs down more slowly than a core.
    /// </summary>
    private const int StepsToDisbelieve = 120;

    /// <summary>The gas of a stopped engine does not warm by this much.</summary>
    private const double RiseK = 100;

    /// <summary>No spool windmills this fast.</summary>
    private const double DrivenPct = 50;

    /// <summary>
    /// Once the reading is disbelieved, it stays so until every other spool is this slow and the gas has cooled.
    /// </summary>
    private const double AtRestPct = 10;

    public bool IsDead;

    private readonly RunTable _run = tables.Run;
    private double _coolestK = double.MaxValue;
    private bool _hasJumped;
    private int _contradictedSteps;

    /// <summary>The core speed reads at least the stop speed, so the sensor is alive.</summary>
    public void Reset()
    {
        IsDead = _hasJumped = false;
        _coolestK = double.MaxValue;
        _contradictedSteps = 0;
    }

    /// <summary>Takes a step in which the core speed reads below the stop speed.</summary>
    public void Update(SignalChecks signals)
    {
        double gasK = 0;
        double otherPct = 0;
        for (int i = 0; i < tables.Signals.Length; i++)
        {
            SignalKind kind = tables.Signals[i].Kind;
            double value = i != _run.CoreSpeed && signals.IsMeasured(i) ? signals.Values[i] : 0;
            gasK = kind == SignalKind.GasTemperature && value > gasK ? value : gasK;
            otherPct = kind == SignalKind.Speed && value > otherPct ? value : otherPct;
        }

        var faults = (SignalFaults)signals.Faults[_run.CoreSpeed];
        _hasJumped = (_hasJumped || (faults & SignalFaults.Jump) != 0) && gasK > _run.RunningGasK;
        _coolestK = gasK > 0 && gasK < _coolestK ? gasK : _coolestK;
        bool isContradicted =
            otherPct >= DrivenPct || (gasK > _run.RunningGasK && (_hasJumped || gasK - RiseK > _coolestK));
        _contradictedSteps = isContradicted ? _contradictedSteps + 1 : 0;
        IsDead =
            (faults & SignalFaults.CrossCheck) != 0
            || _contradictedSteps >= StepsToDisbelieve
            || (IsDead && (otherPct >= AtRestPct || gasK >= _run.RunningGasK - RunTable.GasHysteresisK));
    }
}
