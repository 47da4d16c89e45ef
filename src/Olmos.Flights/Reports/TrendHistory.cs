using Olmos.Analysis.Trends;
using Olmos.Core.Tables;
using Olmos.Flights.Runs;

namespace Olmos.Flights.Reports;

/// <summary>A flight's reading, with the number by which its run is known.</summary>
internal sealed record TrendFlight(int Run, DateTime? Utc, TrendReport Reading);

internal enum MarkKind
{
    Step,
    Drift,
}

/// <summary>
/// A change, from the first run that shows it until the first that shows all of it. It is past if the engine has been
/// back at its baseline since.
/// </summary>
internal sealed record TrendMark(
    MarkKind Kind,
    double Size,
    int FromRun,
    DateTime? FromUtc,
    int UntilRun,
    DateTime? UntilUtc,
    bool IsPast
);

/// <summary>One reading of one signal.</summary>
/// <param name="Run">Its run.</param>
/// <param name="Utc">That run's start.</param>
/// <param name="Against">The corrected power setting.</param>
/// <param name="Corrected">The signal on a standard day, in the model's unit.</param>
/// <param name="Deviation">From the baseline at that power setting. Null with too few readings.</param>
/// <param name="Level">What the engine's changes had added up to by then.</param>
/// <param name="IsStray">It lies far from its neighbours, and was not used.</param>
internal sealed record TrendPoint(
    int Run,
    DateTime? Utc,
    double Against,
    double Corrected,
    double? Deviation,
    double? Level,
    bool IsStray
);

/// <summary>One signal's readings against the engine's own baseline.</summary>
/// <param name="Signal">Its name.</param>
/// <param name="Unit">Of all that is a difference. For a fuel flow, % is of its own size.</param>
/// <param name="Notable">The least change that is marked.</param>
/// <param name="Scatter">The readings' standard deviation. Null with too few of them.</param>
/// <param name="Marks">In order of time.</param>
/// <param name="Points">Likewise.</param>
internal sealed record SignalTrend(
    string Signal,
    string Unit,
    double Notable,
    double? Scatter,
    TrendMark[] Marks,
    TrendPoint[] Points
)
{
    public bool HasEnoughReadings => Scatter is not null;

    /// <summary>How far from its baseline the changes have left the engine. Null with too few readings.</summary>
    public double? PresentLevel => Points[^1].Level;

    public bool IsMarked => Marks.Any(mark => !mark.IsPast);
}

/// <summary>An engine's trend: its gas temperatures, other speeds and fuel flow at equal power.</summary>
/// <param name="Against">The signal that power is set by.</param>
/// <param name="Readings">How many flights gave one.</param>
/// <param name="Signals">Those that any of them measured.</param>
internal sealed record TrendHistory(string Against, int Readings, SignalTrend[] Signals)
{
    public bool IsMarked => Signals.Any(signal => signal.IsMarked);

    /// <summary>Null if the tables ask for no trend. Readings against another signal are left out.</summary>
    /// <param name="tables">The engine's present ones.</param>
    /// <param name="flights">One engine's, in the order in which they were flown.</param>
    public static TrendHistory? Of(EngineTables tables, IEnumerable<TrendFlight> flights)
    {
        if (tables.Rules.Trend is not { } table)
        {
            return null;
        }

        string against = tables.SignalName(table.Against);
        TrendFlight[] usable =
        [
            .. flights.Where(each => each.Reading.Against == against && each.Reading.Corrected.ContainsKey(against)),
        ];
        SignalTrend? Followed(SignalTable signal, int index) =>
            signal.Kind switch
            {
                SignalKind.GasTemperature => Of(signal.Name, usable, "K", 10),

                // A governed speed says nothing of the engine.
                SignalKind.Speed when index != table.Against && !tables.Checks.IsGoverned[index] => Of(
                    signal.Name,
                    usable,
                    "%",
                    0.75
                ),

                // Without the pressure, a fuel flow shows the height of the cruise.
                SignalKind.FuelFlow when table.Pressure >= 0 => Of(
                    signal.Name,
                    usable.Where(each =>
                        each.Reading.Measured.ContainsKey(tables.SignalName(table.Pressure))
                        && each.Reading.Corrected.GetValueOrDefault(signal.Name) > 0
                    ),
                    "%",
                    3,
                    isRelative: true
                ),
                _ => null,
            };
        return new(against, usable.Length, [.. tables.Signals.Select(Followed).OfType<SignalTrend>()]);
    }

    private static SignalTrend? Of(
        string signal,
        IEnumerable<TrendFlight> all,
        string unit,
        double notable,
        bool isRelative = false
    )
    {
        TrendFlight[] flights = [.. all.Where(each => each.Reading.Corrected.ContainsKey(signal))];
        if (flights.Length == 0)
        {
            return null;
        }

        double[] against = [.. flights.Select(each => each.Reading.Corrected[each.Reading.Against])];
        double[] values = [.. flights.Select(each => each.Reading.Corrected[signal])];
        double scale = isRelative ? 100 / values.Order().ElementAt(values.Length / 2) : 1;
        var trend = Trend.Of(against, [.. values.Select(each => scale * each)], notable);
        TrendMark Mark(Change change)
        {
            (TrendFlight from, TrendFlight until) = (flights[change.Ramp.First], flights[change.Ramp.Last]);
            MarkKind kind = change.Ramp.IsStep ? MarkKind.Step : MarkKind.Drift;
            return new(kind, change.Size, from.Run, from.Utc, until.Run, until.Utc, change.IsPast);
        }

        TrendPoint Point(TrendFlight flight, int i) =>
            new(
                flight.Run,
                flight.Utc,
                against[i],
                values[i],
                trend?.Deviations[i],
                trend?.Levels[i],
                trend?.IsStray[i] ?? false
            );
        return new(
            signal,
            unit,
            notable,
            trend?.Scatter,
            [.. trend?.Marks.Select(Mark) ?? []],
            [.. flights.Select(Point)]
        );
    }
}
