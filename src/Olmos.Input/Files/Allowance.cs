namespace Olmos.Input.Files;

/// <summary>How far a container may unpack. What it holds shares its allowance, so nesting gains nothing.</summary>
internal readonly record struct Allowance(long Bytes, int Depth)
{
    public const long MiB = 1024 * 1024;
    public const long MaxFileBytes = 1024 * MiB;

    private const long AlwaysAllowedBytes = 64 * MiB;
    private const int MaxRatio = 200;
    private const int MaxDepth = 4;

    public static Allowance For(long packedBytes) => new(Math.Max(AlwaysAllowedBytes, MaxRatio * packedBytes), 0);

    /// <summary>The allowance for what is one layer further in.</summary>
    public Allowance Inside(string path) =>
        Depth < MaxDepth
            ? this with
            {
                Depth = Depth + 1,
            }
            : throw new Place(path).Error($"containers are nested deeper than the limit of {MaxDepth}");

    public Allowance Share(double fraction) => this with { Bytes = (long)(Bytes * fraction) };

    public void CheckTotal(double bytes, string path)
    {
        if (bytes > Bytes)
        {
            throw new Place(path).Error(
                $"it unpacks to more than the limit of {MaxRatio} times its size; "
                    + "if it is sound, unpack it or save it as CSV first"
            );
        }
    }

    public void CheckFile(long bytes, string path)
    {
        CheckTotal(bytes, path);
        if (bytes > MaxFileBytes)
        {
            throw new Place(path).Error(
                $"it unpacks to more than the limit of {MaxFileBytes / MiB:N0} MiB; unpack it or save it as CSV first"
            );
        }
    }
}
