using Olmos.Core.Tables;
using Olmos.Input.Toml;

namespace Olmos.TableCompiler.Source;

/// <summary>The [engine] table.</summary>
internal sealed record EngineSource(
    string Name,
    int CoreSpeed,
    int Intake,
    int Airborne,
    double StopPct,
    double StartPct,
    double IdlePct,
    double RunningGasK,
    int MaxGapSteps,
    int ResiduePoints,
    double FlightPerRunTime,
    double MinFlightCycles,
    double MaxCyclesPerHour,
    int SlamSteps,
    int CoastSteps
)
{
    public static EngineSource Read(TomlSection table, Names names, SignalSource[] signals, bool needsIntake = true)
    {
        table.Allow(
            "name",
            "core_speed",
            "start_pct",
            "stop_pct",
            "idle_pct",
            "running_gas_k",
            "max_gap_s",
            "residue_points",
            "flight_per_run_time",
            "min_flight_cycles",
            "max_cycles_per_hour",
            "slam_s",
            "coast_s",
            "takeoff_pct",
            "landed_pct"
        );
        int core = names.Signal(table["core_speed"], SignalKind.Speed);
        double stop = table["stop_pct"].Positive();
        double start = table["start_pct"].Number();
        if (start <= stop || stop <= signals[core].Low || start >= signals[core].High)
        {
            throw table["start_pct"]
                .Error(
                    $"must lie above stop_pct ({stop}), and both must lie inside the range of '{signals[core].Name}'"
                );
        }

        int[] intakes = IndicesOf(signals, signal => signal.Kind == SignalKind.IntakeTemperature);
        int[] timers = IndicesOf(signals, signal => signal.Kind is SignalKind.Airspeed or SignalKind.AirGround);
        if (intakes.Length > 1 || (needsIntake && intakes.Length == 0) || timers.Length > 1)
        {
            throw table.Error(
                "a model needs exactly one signal of kind intake_temperature, unless it has only counters and limits, "
                    + "and at most one of kind airspeed or air_ground"
            );
        }

        return new EngineSource(
            Names.Checked(table["name"].Text(), table["name"]),
            core,
            intakes.FirstOrDefault(-1),
            timers.FirstOrDefault(-1),
            stop,
            start,
            table.Find("idle_pct")?.Between(start, signals[core].High) ?? start,
            table.Find("running_gas_k")?.Between(450, 2000) ?? 600,
            ReadMaxGapSteps(table),
            table.Find("residue_points")?.Whole(RunTable.LeastResiduePoints, RunTable.MostResiduePoints) ?? 48,
            table.Find("flight_per_run_time")?.Positive() ?? 1,
            table.Find("min_flight_cycles")?.NonNegative() ?? 0,
            table.Find("max_cycles_per_hour")?.NonNegative() ?? 0,
            (int?)(table.Find("slam_s")?.Between(5, 3600) / EngineTables.StepSeconds) ?? CheckTable.DefaultSlamSteps,
            ReadCoastSteps(table)
        );
    }

    private static int ReadMaxGapSteps(TomlSection table)
    {
        double gapS = table.Find("max_gap_s")?.Between(0.5, RunTable.MaxGapStepsLimit * EngineTables.StepSeconds) ?? 10;
        return (int)Math.Ceiling(gapS / EngineTables.StepSeconds);
    }

    private static int ReadCoastSteps(TomlSection table) =>
        table.Find("coast_s")?.Between(0, EngineTables.MaxCoastSteps * EngineTables.StepSeconds) is { } seconds
            ? (int)Math.Ceiling(seconds / EngineTables.StepSeconds)
            : EngineTables.DefaultCoastSteps;

    private static int[] IndicesOf(SignalSource[] signals, Func<SignalSource, bool> test) =>
        [.. Enumerable.Range(0, signals.Length).Where(i => test(signals[i]))];
}
