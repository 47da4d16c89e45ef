using System.Text;

namespace Olmos.Input.Files;

/// <summary>A file that replaces its target only once it is complete, so that a failed command loses nothing.</summary>
internal sealed class OutputFile : IDisposable
{
    private readonly string _path;
    private readonly string _target;
    private readonly FileStream _stream;
    private StreamWriter? _text;

    /// <param name="path">Where the file goes.</param>
    /// <param name="inputs">Files that the command reads, which must not be overwritten.</param>
    public OutputFile(string path, params IEnumerable<string?> inputs)
    {
        _path = path;
        try
        {
            _target = Resolve(path);
            if (inputs.Any(input => !string.IsNullOrEmpty(input) && Resolve(input) == _target))
            {
                throw new Place(path).Error("this file is an input of the command and will not be overwritten");
            }

            if (Directory.Exists(_target))
            {
                throw new Place(path).Error("this is a folder; name a file");
            }

            Directory.CreateDirectory(Path.GetDirectoryName(_target)!);
            string folder = IsDevice ? Path.GetTempPath() : Path.GetDirectoryName(_target)!;
            _stream = new FileStream(Path.Combine(folder, $".{Path.GetRandomFileName()}.tmp"), FileMode.CreateNew);
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw CannotWrite(e);
        }
    }

    public TextWriter Text =>
        _text ??= new StreamWriter(_stream, new UTF8Encoding(false), leaveOpen: true) { NewLine = "\n" };

    // Renaming a file over /dev/null or a pipe would replace it.
    private bool IsDevice => Path.GetFullPath(_path).StartsWith("/dev/", StringComparison.Ordinal);

    public static void Write(string path, byte[] bytes, params IEnumerable<string?> inputs)
    {
        using var file = new OutputFile(path, inputs);
        file._stream.Write(bytes);
        file.Commit();
    }

    public static void Write(string path, string text, params IEnumerable<string?> inputs) =>
        Write(path, Encoding.UTF8.GetBytes(text), inputs);

    public void Commit()
    {
        try
        {
            _text?.Flush();
            if (IsDevice)
            {
                using var device = new FileStream(_path, FileMode.Open, FileAccess.Write, FileShare.ReadWrite);
                _stream.Position = 0;
                _stream.CopyTo(device);
                return;
            }

            _stream.Flush(flushToDisk: true);
            _stream.Dispose();
            File.Move(_stream.Name, _target, overwrite: true);
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            throw CannotWrite(e);
        }
    }

    public void Dispose()
    {
        _stream.Dispose();
        File.Delete(_stream.Name);
    }

    private static string Resolve(string path) =>
        (File.Exists(path) ? File.ResolveLinkTarget(Path.GetFullPath(path), returnFinalTarget: true)?.FullName : null)
        ?? Path.GetFullPath(path);

    private InputException CannotWrite(Exception e) => new Place(_path).Error($"cannot be written: {e.Message}");
}
