using Olmos.Core.Tables;
using Olmos.Input;

namespace Olmos.Flights.Recordings;

/// <summary>Keeps a recording's steps in memory, for work that goes over them many times.</summary>
internal sealed class StepList(EngineTables tables, MemoryBudget budget, Place place) : IStepSink
{
    /// <summary>A step with its array, and what the work makes of it.</summary>
    private readonly double _bytesEach = 120 + 16 * tables.SignalCount;

    /// <summary>Steps without a sample are many, and all the same.</summary>
    private readonly double[] _empty = [.. Enumerable.Repeat(double.NaN, tables.SignalCount)];

    /// <summary>Not to be changed: one array may stand for several steps.</summary>
    public List<double[]> Steps { get; } = [];

    public void Begin(double timeS) { }

    public void Step(double[] samples)
    {
        bool isEmpty = samples.All(double.IsNaN);
        if (!budget.TryTake(isEmpty ? 24 : _bytesEach))
        {
            throw place.Error($"with this file the recordings are too long for {MemoryBudget.Available}; give fewer");
        }

        Steps.Add(isEmpty ? _empty : [.. samples]);
    }

    public void End() { }
}
