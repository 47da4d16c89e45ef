namespace Olmos.Input.Files;

/// <summary>
/// Tells how many bytes each read gave, so that a library can be stopped before it reads too much. Leaves the inner
/// stream open.
/// </summary>
internal sealed class WatchedStream(Stream inner, Action<int> afterRead) : ReadOnlyStream
{
    public override bool CanSeek => inner.CanSeek;

    public override long Length => inner.Length;

    public override long Position
    {
        get => inner.Position;
        set => inner.Position = value;
    }

    public override int Read(Span<byte> buffer)
    {
        if (buffer.IsEmpty)
        {
            return 0;
        }

        int count = inner.Read(buffer);
        afterRead(count);
        return count;
    }
}
