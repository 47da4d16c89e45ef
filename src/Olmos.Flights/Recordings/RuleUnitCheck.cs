using Olmos.Core.Tables;
using Olmos.Input;

namespace Olmos.Flights.Recordings;

/// <summary>
/// Watches a column that a limit or a counter reads, for a wrong unit that leaves its values in range but too low. No
/// limit would then be reached, and nothing flagged.
/// </summary>
internal sealed class RuleUnitCheck(SignalColumn column, EngineTables tables)
{
    // A gas sensor at rest reads about as the air, which in °C or °F is far below these numbers.
    private const double RestPct = 5;
    private const double ColdestAirK = 230;
    private const double WarmestAirK = 330;

    /// <summary>At take-off power a spool or a torque is above this, however the engine is rated.</summary>
    private const double LeastAtPowerPct = 50;

    private const double HighestFraction = 1.5;
    private const int LeastSamplesAtPower = 5;

    private readonly bool _isUsed =
        tables.Rules.Limits.Any(limit => limit.Signal == column.Index || limit.WhenSignal == column.Index)
        || tables.Rules.Blocks.Any(block => block.Signal == column.Index);

    private double _highestAtPower;
    private long _samplesAtPower;
    private bool _hasRun;

    /// <summary>Before the engine first turned, a gas temperature read as the air does in K.</summary>
    public bool BeganColdInKelvin { get; private set; }

    public string? Doubt =>
        !_isUsed || !_hasRun
            ? null
            : column switch
            {
                { IsUnitDeclared: false, Signal.Kind: SignalKind.GasTemperature } when !BeganColdInKelvin =>
                    $"{What} has no unit and is read in K; if it is in C, limits are missed and counts are too low, "
                        + $"so say which with --unit {Name}=C, F or K",
                { IsUnitDeclared: false, Signal.Kind: SignalKind.FuelFlow } =>
                    $"{What} has no unit and is read in kg/h; say which it has with --unit {Name}=UNIT",
                _ when IsLowAtPower =>
                    $"{What} reaches only {_highestAtPower:0.#} % at take-off power, so limits may be "
                        + $"missed and counts too low; check its unit (--unit {Name}=UNIT), and what the model "
                        + "says 100 % is",
                _ => null,
            };

    private string Name => column.Signal.Name;

    private string What => $"column {Spelling.Quote(column.Column.Header)}";

    private bool IsLowAtPower =>
        column.Signal.Kind is SignalKind.Speed or SignalKind.Torque
        && _samplesAtPower >= LeastSamplesAtPower
        && _highestAtPower is > 0 and < LeastAtPowerPct;

    /// <summary>Takes a value in the model's unit, and the latest core speed.</summary>
    public void Add(double value, double corePct)
    {
        BeganColdInKelvin |= !_hasRun && corePct < RestPct && value is >= ColdestAirK and <= WarmestAirK;
        _hasRun |= corePct >= tables.Run.StartPct;
        if (_isUsed && corePct >= tables.Rules.TakeOffPct && column.Index != tables.Run.CoreSpeed)
        {
            _samplesAtPower++;
            _highestAtPower = Math.Max(_highestAtPower, value);
        }
    }

    /// <summary>The error to report, or null.</summary>
    public InputException? Verdict(Place header) =>
        IsLowAtPower
        && column is { Signal.Kind: SignalKind.Torque, IsUnitDeclared: false }
        && _highestAtPower is > 0.3 and <= HighestFraction
            ? header.Error(
                $"{What}: the torque never exceeds {_highestAtPower} % at take-off power; "
                    + $"the likely unit is fraction, so try --unit {Name}=fraction"
            )
            : null;
}
