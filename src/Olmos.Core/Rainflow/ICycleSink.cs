namespace Olmos.Core.Rainflow;

/// <summary>Receives the cycles that a <see cref="RainflowCounter"/> finds.</summary>
internal interface ICycleSink
{
    /// <summary>Takes a whole cycle (count 1) or a half cycle (count 0.5).</summary>
    void Add(double min, double max, double temperatureK, double count);
}
