using System.Runtime.InteropServices;
using Olmos.Analysis.Forecasts;

namespace Olmos.Fleet.Ledger;

/// <summary>
/// A run's cycles as the ledger stores them: for each area a count, then each cycle's minimum, maximum and temperature.
/// </summary>
internal static class StoredCycles
{
    public static byte[] Write(IEnumerable<IReadOnlyList<StressCycle>> areas)
    {
        var numbers = new List<double>();
        foreach (IReadOnlyList<StressCycle> cycles in areas)
        {
            numbers.Add(cycles.Count);
            numbers.AddRange(cycles.SelectMany(cycle => new[] { cycle.MinMpa, cycle.MaxMpa, cycle.TemperatureK }));
        }

        return MemoryMarshal.AsBytes(CollectionsMarshal.AsSpan(numbers)).ToArray();
    }

    /// <summary>Null for a unit's run, and for one whose cycles are not complete.</summary>
    public static byte[]? Of(LedgerFile file, LedgerRun run) =>
        file.Scalar("SELECT cycles FROM replays WHERE run = $1", run.Entry) as byte[];

    public static StressCycle[][] Read(byte[] blob)
    {
        var areas = new List<StressCycle[]>();
        ReadOnlySpan<double> left = MemoryMarshal.Cast<byte, double>(blob);
        while (!left.IsEmpty)
        {
            int length = 3 * (int)left[0];
            areas.Add(MemoryMarshal.Cast<double, StressCycle>(left.Slice(1, length)).ToArray());
            left = left[(1 + length)..];
        }

        return [.. areas];
    }
}
