namespace Olmos.Core.Counters;

/// <summary>Counts the times that something holds for long enough, after it has been absent for long enough.</summary>
internal sealed class TakeOffs
{
    /// <summary>Ten seconds: longer than a gust, a bounce or a burst of power to turn.</summary>
    private const int StepsToLift = 20;

    /// <summary>Three seconds: shorter than a touch-and-go.</summary>
    private const int StepsToLand = 6;

    public int Count;
    public bool IsUp;

    private int _steps;

    public void Begin()
    {
        Count = _steps = 0;
        IsUp = false;
    }

    /// <summary>Says whether this step has made one more.</summary>
    public bool Step(bool isHigh, bool isLow)
    {
        _steps = (IsUp ? isLow : isHigh) ? _steps + 1 : 0;
        if (_steps < (IsUp ? StepsToLand : StepsToLift))
        {
            return false;
        }

        _steps = 0;
        IsUp = !IsUp;
        Count += IsUp ? 1 : 0;
        return IsUp;
    }
}
