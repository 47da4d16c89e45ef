// Declarations of nanoFramework.System.IO.FileSystem 1.1.93 and nanoFramework.System.IO.Streams 1.1.96.
namespace System.IO;

public enum FileMode
{
    Create,
    Open,
}

public enum FileAccess
{
    Read,
    Write,
}

public enum SeekOrigin
{
    Begin,
}

public static class Directory
{
    public static extern string[] GetFiles(string path);
}

public static class File
{
    public static extern bool Exists(string path);

    public static extern void Delete(string path);
}

#pragma warning disable CA1711 // The real type derives from Stream.
public sealed class FileStream : IDisposable
#pragma warning restore CA1711
{
    public extern FileStream(string path, FileMode mode, FileAccess access);

    public long Length { get; }

    public extern long Seek(long offset, SeekOrigin origin);

    public extern int Read(byte[] buffer, int offset, int count);

    public extern void Write(byte[] buffer, int offset, int count);

    public extern void Dispose();
}
