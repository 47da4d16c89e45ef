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

    public const double StandardDayK = 288.15;

    public readonly int CoreSpeed;

    /// <summary>The intake temperature, or -1 where nothing in the tables needs one.</summary>
    public readonly int Intake;

    /// <summary>One shifted left by <see cref="Intake"/>, or zero.</summary>
    public readonly int IntakeBit;

    /// <summary>The airspeed or air/ground signal, or -1.</summary>
    public readonly int Airborne;

    public readonly double AirborneAbove;
    public readonly double StartPct;
    public readonly double StopPct;

    /// <summary>The engine does not run steadily below this core speed.</summary>
    public readonly double IdlePct;

    /// <summary>A little less, since the idle may have been given to the last digit.</summary>
    public readonly double LowestIdlePct;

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

    public RunTable(ByteReader image, int version, SignalTable[] signals)
    {
        CoreSpeed = SignalTable.ReadIndex(image, signals, SignalKind.Speed);
        Intake = version < 5 ? image.Index(signals.Length) : image.OptionalIndex(signals.Length);
        IntakeBit = Intake < 0 ? 0 : 1 << Intake;
        image.Require(Intake < 0 || signals[Intake].Kind == SignalKind.IntakeTemperature, "a signal of the wrong kind");
        image.Require(Intake < 0 || signals[Intake].Low > 0, "an intake temperature range that reaches absolute zero");
        Airborne = image.OptionalIndex(signals.Length);
        AirborneAbove = image.Number();
        StopPct = image.Positive();
        StartPct = image.Number();
        IdlePct = image.Number();
        LowestIdlePct = 0.95 * IdlePct;
        image.Require(StopPct < StartPct && StartPct <= IdlePct, "stop, start and idle speeds out of order");
        RunningGasK = image.Positive();
        MaxGapSteps = image.Index(MaxGapStepsLimit + 1);
        ResiduePoints = image.Index(MostResiduePoints + 1);
        image.Require(MaxGapSteps > 0 && ResiduePoints >= LeastResiduePoints, "a buffer too small");
        FlightPerRunTime = image.Positive();
        MinFlightCycles = image.NonNegative();
        MaxCyclesPerHour = image.NonNegative();
    }

    /// <summary>The intake temperature among a step's values. Without one, it is a standard day.</summary>
    public double IntakeK(double[] values) => Intake < 0 ? StandardDayK : values[Intake];
}
