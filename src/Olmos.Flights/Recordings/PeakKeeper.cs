using Olmos.Core.Tables;

namespace Olmos.Flights.Recordings;

/// <summary>
/// Finds a peak that lies wholly between two steps, beyond a level that may never be passed. Resampling would lose it.
/// Positions are in steps.
/// </summary>
/// <param name="sign">1 for a highest value, and -1 for a lowest.</param>
/// <param name="level">Times the sign.</param>
/// <param name="signal">Its range and its rate.</param>
internal sealed class PeakKeeper(double sign, double level, SignalTable signal)
{
    private (double Position, double Value) _last = (double.NaN, double.NaN);
    private (double Position, double Value) _peak;
    private double _first = double.NaN;
    private bool _isBelieved;

    public static PeakKeeper[] For(EngineTables tables, int signal) =>
        [
            .. tables
                .Rules.Limits.Where(limit => limit.Signal == signal && limit.Seconds[^1] < EngineTables.StepSeconds)
                .Select(limit => new PeakKeeper(limit.Sign, limit.Levels[^1], tables.Signals[signal])),
        ];

    /// <summary>A peak that waits for its step to be filled, or null.</summary>
    public (long Step, double Value)? Found { get; private set; }

    public void Add(double position, double value)
    {
        if (sign * value > level && value >= signal.Low && value <= signal.High)
        {
            // A lone sample that the signal could not have reached in the time is a spike.
            bool isFirst = double.IsNaN(_first);
            _isBelieved = !isFirst || CanMove(_last.Value, value, position - _last.Position);
            _peak = isFirst || sign * value > sign * _peak.Value ? (position, value) : _peak;
            _first = isFirst ? position : _first;
        }
        else if (!double.IsNaN(_first))
        {
            bool isBetweenSteps = Math.Ceiling(_first) > _last.Position;
            Found = isBetweenSteps && _isBelieved ? ((long)Math.Round(_peak.Position), _peak.Value) : Found;
            _first = double.NaN;
        }

        _last = (position, value);
    }

    /// <summary>What the step of the peak that was found should hold, given what resampling put there.</summary>
    public double Take(double resampled)
    {
        double peak = Found!.Value.Value;
        Found = null;
        return sign * peak > sign * resampled && CanMove(resampled, peak, 1) ? peak : resampled;
    }

    private bool CanMove(double from, double to, double steps) =>
        Math.Abs(to - from) <= signal.MaxChangePerStep * steps;
}
