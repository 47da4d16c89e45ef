namespace Olmos.Input;

/// <summary>
/// Counts what one piece of work keeps in memory, and refuses its input before the memory runs out. It is for inputs
/// that have no natural size, where a fixed limit would refuse on a large machine what does not fit on a small one.
/// </summary>
internal sealed class MemoryBudget
{
    /// <summary>The rest is for the program, its tables, and garbage that awaits collection.</summary>
    private const double Share = 0.625;

    private double _left = Share * AvailableBytes;

    /// <summary>The machine's memory, or less in a container or under DOTNET_GCHeapHardLimit.</summary>
    public static long AvailableBytes { get; } = GC.GetGCMemoryInfo().TotalAvailableMemoryBytes;

    public static string Available => $"the {AvailableBytes >> 20:N0} MiB of memory that the program has";

    /// <summary>How many more things of a size there is room for.</summary>
    public int RoomFor(double bytesEach) => (int)Math.Clamp(_left / bytesEach, 0, Array.MaxLength - 1);

    /// <summary>The cause to give where there are more things than there is room for.</summary>
    public static string Excess(string things, long room) =>
        $"too many {things}: the limit is {room:N0} in {Available}";

    /// <summary>Refuses things that are kept only for a while, if there is no room for them.</summary>
    public void Require(long count, double bytesEach, string things, Place place)
    {
        if (count > RoomFor(bytesEach))
        {
            throw place.Error(Excess(things, RoomFor(bytesEach)));
        }
    }

    /// <summary>The same for things that are kept to the end of the work.</summary>
    public void Take(long count, double bytesEach, string things, Place place)
    {
        Require(count, bytesEach, things, place);
        _left -= count * bytesEach;
    }

    /// <summary>For things of uneven size. False once they no longer fit.</summary>
    public bool TryTake(double bytes) => (_left -= bytes) >= 0;
}
