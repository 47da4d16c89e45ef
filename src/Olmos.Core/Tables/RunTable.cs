using Olmos.Core.Encoding;

namespace Olmos.Core.Tables;

/// <summary>How a run is recognised, timed and checked.</summary>
internal sealed class RunTable
{
    public const int MaxGapStepsLimit = 120;
    public const int LeastResiduePoints = 8;
    public const int MostResiduePoints = 1024;

    /// <summary>A gas temperature shows a stopped engine only this far below <see cref="RunningGasK"/>.</summary>
    public const double GasHysteresisK = 150;

    public readonly int CoreSpeed;
    public readonly int Intake;

    /// <summary>The airspeed or air/ground signal, or -1.</summary>
    public readonly int Airborne;

    public readonly double AirborneAbove;
    public readonly double StartPct;
    public readonly double StopPct;

    /// <summary>The engine does not run steadily below this core speed.</summary>
    public readonly double IdlePct;

    /// <summary>A measured gas temperature above this shows a running engine when the core speed is lost.</summary>
    public readonly double RunningGasK;

    /// <summary>The longest drop-out that is interpolated, which is also how far the monitor runs behind.</summary>
    public readonly int MaxGapSteps;

    public readonly int ResiduePoints;
    public readonly double FlightPerRunTime;

    /// <summary>
    /// Result check: a flight in which no area used this much life is implausible. Zero turns it off.
    /// </summary>
    public readonly double MinFlightCycles;

    /// <summary>
    /// Result check: the most that an area can use in an hour, or in a shorter run. Zero turns it off.
    /// </summary>
    public readonly double MaxCyclesPerHour;

    public RunTable(ByteReader image, SignalTable[] signals)
    {
        CoreSpeed = SignalTable.ReadIndex(image, signals, SignalKind.Speed);
        Intake = SignalTable.ReadIndex(image, signals, SignalKind.IntakeTemperature);
        image.Require(signals[Intake].Low > 0, "an intake temperature range that reaches absolute zero");
        Airborne = image.OptionalIndex(signals.Length);
        AirborneAbove = image.Number();
        StopPct = image.Positive();
        StartPct = image.Number();
        IdlePct = image.Number();
        image.Require(StopPct < StartPct && StartPct <= IdlePct, "stop, start and idle speeds out of order");
        RunningGasK = image.Positive();
        MaxGapSteps = image.Index(MaxGapStepsLimit + 1);
        ResiduePoints = image.Index(MostResiduePoints + 1);
        image.Require(MaxGapSteps > 0 && ResiduePoints >= LeastResiduePoints, "a buffer too small");
        FlightPerRunTime = image.Positive();
        MinFlightCycles = image.NonNegative();
        MaxCyclesPerHour = image.NonNegative();
    }
}
