using Olmos.Core.Counters;
using Olmos.Core.Tables;
using Olmos.Input.Toml;

namespace Olmos.TableCompiler.Source;

/// <summary>The rule of a [counters.*] table, other than a sum.</summary>
/// <param name="Kind">Which of the monitor's blocks counts it.</param>
/// <param name="Signal">What it counts on.</param>
/// <param name="PerRun">The most that a run with one plain flight counts, beside its time.</param>
/// <param name="PerHour">What an hour is taken to count where nothing measured it.</param>
internal sealed record BlockSource(BlockKind Kind, int Signal, double PerRun, double PerHour)
{
    public static readonly Dictionary<string, string[]> KeysByRule = new()
    {
        ["events"] = ["start", "flight", "further_flight", "run_hour", "flight_hour"],
        ["starts_and_flights"] = ["acf", "fcf"],
        ["thresholds"] = ["signal", "unit", "high", "from"],
        ["peak_and_dips"] = ["signal", "unit", "active_above", "peak", "dips"],
        ["weighted_time"] = ["signal", "unit", "per_hour"],
        ["sum"] = ["terms"],
    };

    public double[] Weights { get; private init; } = [];

    public double High { get; private init; }

    public double[][] Rows { get; private init; } = [];

    public double[][] Peaks { get; private init; } = [];

    public static BlockSource Read(string rule, TomlSection table, Names names, SignalSource[] signals, int core)
    {
        if (rule is "events" or "starts_and_flights")
        {
            return Events(
                core,
                rule == "events"
                    ? [.. KeysByRule[rule].Select(key => table.Find(key)?.NonNegative() ?? 0)]
                    : Abbreviated(table)
            );
        }

        var values = new TypedValues(table, names, signals);
        if (rule == "weighted_time")
        {
            double[][] rates = values.Rows(table["per_hour"], "count");
            return new(BlockKind.WeightedTime, values.Signal, 0, Most(rates)) { Rows = rates };
        }

        bool hasPeaks = rule == "peak_and_dips";
        (TomlValue highKey, TomlValue lowKey) = (
            table[hasPeaks ? "active_above" : "high"],
            table[hasPeaks ? "dips" : "from"]
        );
        (double high, double[][] lows) = (values.Of(highKey), values.Rows(lowKey, "count"));
        double[][] peaks = hasPeaks ? values.Rows(table["peak"], "count") : [];
        if (lows[^1][0] >= high)
        {
            throw lowKey.Error($"its last row must lie below {highKey.Path}, or every ripple there would count");
        }

        if (hasPeaks && peaks[^1][0] < high)
        {
            throw table["peak"].Error("its last row must not lie below active_above");
        }

        // The deepest row of the core speed's thresholds may be the stop, which an hour of flight does not have.
        IEnumerable<double[]> inFlight = lows.Skip(!hasPeaks && values.Signal == core && lows.Length > 1 ? 1 : 0);
        return new(
            hasPeaks ? BlockKind.PeakAndDips : BlockKind.Thresholds,
            values.Signal,
            Most(hasPeaks ? peaks : lows),
            Block.CircuitsPerHour * Most(inFlight)
        )
        {
            High = high,
            Rows = lows,
            Peaks = peaks,
        };
    }

    private static double Most(IEnumerable<double[]> rows) => rows.Max(row => row[1]);

    /// <summary>(starts + (flights − starts)/ACF) × FCF, as a weight for each start and each flight.</summary>
    private static double[] Abbreviated(TomlSection table)
    {
        (double acf, double fcf) = (table["acf"].Between(1, 1000), table.Find("fcf")?.Positive() ?? 1);
        return [fcf - fcf / acf, fcf / acf, 0, 0, 0];
    }

    private static BlockSource Events(int core, double[] weights)
    {
        // Two flights an hour.
        double perHour =
            2 * (weights[BlockTable.Flight] + weights[BlockTable.FurtherFlight])
            + weights[BlockTable.RunHour]
            + weights[BlockTable.FlightHour];
        return new(BlockKind.Events, core, weights[BlockTable.Start] + weights[BlockTable.Flight], perHour)
        {
            Weights = weights,
        };
    }
}
