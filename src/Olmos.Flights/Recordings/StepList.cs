using Olmos.Core.Tables;

namespace Olmos.Flights.Recordings;

/// <summary>Keeps a recording's steps in memory, for work that goes over them many times.</summary>
internal sealed class StepList(EngineTables tables) : IStepSink
{
    /// <summary>Steps without a sample are many, and all the same.</summary>
    private readonly double[] _empty = [.. Enumerable.Repeat(double.NaN, tables.SignalCount)];

    /// <summary>Not to be changed: one array may stand for several steps.</summary>
    public List<double[]> Steps { get; } = [];

    public void Begin(double timeS) { }

    public void Step(double[] samples) => Steps.Add(samples.All(double.IsNaN) ? _empty : [.. samples]);

    public void End() { }
}
