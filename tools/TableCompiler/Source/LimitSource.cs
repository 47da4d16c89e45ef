using Olmos.Core.Encoding;
using Olmos.Core.Tables;
using Olmos.Input.Toml;
using Olmos.Input.Units;

namespace Olmos.TableCompiler.Source;

/// <summary>A [limits.*] table. Each level is a value in the signal's unit, and seconds.</summary>
internal sealed record LimitSource(
    string Name,
    int Signal,
    LimitPhase Phase,
    bool IsLow,
    double[][] Levels,
    Unit Unit,
    (int Signal, double From, double Below) When
)
{
    private static readonly string[] Phases = ["always", "start", "running", "flight", "ground"];

    public static LimitSource Read(
        string name,
        TomlSection table,
        Names names,
        SignalSource[] signals,
        EngineSource engine
    )
    {
        table.Allow("signal", "unit", "during", "side", "levels", "when");
        var values = new TypedValues(table, names, signals);
        bool isLow = table.Find("side")?.OneOf("high", "low") == "low";
        var phase = (LimitPhase)
            Array.IndexOf(Phases, table.Find("during")?.OneOf(Phases) ?? (isLow ? "running" : "always"));
        if (phase >= LimitPhase.Flight && engine.Airborne < 0)
        {
            throw table["during"].Error("needs a signal of kind airspeed or air_ground");
        }

        double[][] levels = values.Rows(table["levels"], "seconds", isFalling: isLow);
        if (levels.Length > LimitTable.MostLevels)
        {
            throw table["levels"].Error($"has {levels.Length} rows, and the limit is {LimitTable.MostLevels}");
        }

        foreach ((int i, TomlValue row) in table["levels"].List().Index())
        {
            SignalSource signal = signals[values.Signal];
            if (i > 0 && levels[i][1] >= levels[i - 1][1])
            {
                throw row.Error("a further level must allow less time than the one before it");
            }

            if (levels[i][0] == (isLow ? signal.Low : signal.High))
            {
                throw row.Error($"is the end of the range of '{signal.Name}', so nothing beyond it would be believed");
            }
        }

        return new(
            name,
            values.Signal,
            phase,
            isLow,
            levels,
            values.Unit,
            table.Find("when") is { } when ? Condition(when.Section(), names, signals) : (-1, 0, 0)
        );
    }

    private static (int, double, double) Condition(TomlSection table, Names names, SignalSource[] signals)
    {
        var values = new TypedValues(table.Allow("signal", "unit", "from", "below"), names, signals);
        double from = table.Find("from") is { } low ? values.Of(low) : -ByteReader.MaxMagnitude;
        double below = table.Find("below") is { } high ? values.Of(high) : ByteReader.MaxMagnitude;
        return from < below && (table.Find("from") ?? table.Find("below")) is not null
            ? (values.Signal, from, below)
            : throw table.Error("needs 'from', 'below', or both with 'from' the lower");
    }
}
