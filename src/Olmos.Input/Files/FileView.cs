using System.Runtime.CompilerServices;
using Microsoft.Win32.SafeHandles;

namespace Olmos.Input.Files;

/// <summary>A stretch of an open file, with a position of its own. The file is closed with its last view.</summary>
internal sealed class FileView : ReadOnlyStream
{
    private readonly FileStream _file;
    private readonly SafeFileHandle _handle;
    private readonly StrongBox<int> _views;
    private readonly long _start;
    private int _isDisposed;

    /// <summary>Takes over the file, which must be unbuffered.</summary>
    public FileView(FileStream file)
        : this(file, file.SafeFileHandle, new StrongBox<int>(), 0, file.Length) { }

    private FileView(FileStream file, SafeFileHandle handle, StrongBox<int> views, long start, long length)
    {
        (_file, _handle, _views, _start, Length) = (file, handle, views, start, length);
        Interlocked.Increment(ref views.Value);
    }

    public override long Length { get; }

    public override long Position { get; set; }

    public DateTime Written => File.GetLastWriteTimeUtc(_handle);

    public FileView Share() => Share(0, Length);

    public FileView Share(long start, long length) => new(_file, _handle, _views, _start + start, length);

    public override int Read(Span<byte> buffer)
    {
        int wanted = (int)Math.Clamp(Length - Position, 0, buffer.Length);
        int count = wanted == 0 ? 0 : RandomAccess.Read(_handle, buffer[..wanted], _start + Position);
        Position += count;
        return count;
    }

    protected override void Dispose(bool disposing)
    {
        if (disposing && Interlocked.Exchange(ref _isDisposed, 1) == 0 && Interlocked.Decrement(ref _views.Value) == 0)
        {
            _file.Dispose();
        }

        base.Dispose(disposing);
    }
}
