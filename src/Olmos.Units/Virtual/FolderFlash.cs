using Olmos.Firmware.Hardware;
using Olmos.Input;

namespace Olmos.Units.Virtual;

/// <summary>
/// A folder as a unit's flash, with the file names that a board uses. One virtual unit at a time may have it.
/// </summary>
internal sealed class FolderFlash : IFlash, IDisposable
{
    private readonly string _folder;

    // It is held open as the lock, and keeps the time while the unit is off, like a battery-backed clock.
    private readonly FileStream _clockFile;

    public FolderFlash(string folder)
    {
        _folder = folder;
        try
        {
            Directory.CreateDirectory(folder);
            _clockFile = new FileStream(
                Path.Combine(folder, "clock"),
                FileMode.OpenOrCreate,
                FileAccess.ReadWrite,
                FileShare.None,
                bufferSize: 0
            );
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new Place(folder).Error($"cannot serve as flash, or another virtual unit is using it: {e.Message}");
        }
    }

    /// <summary>How far the unit's clock is ahead of the computer's, in seconds; null while it is not set.</summary>
    public long? ClockLead
    {
        get
        {
            byte[] bytes = new byte[8];
            return RandomAccess.Read(_clockFile.SafeFileHandle, bytes, 0) == bytes.Length
                ? BitConverter.ToInt64(bytes)
                : null;
        }
        set
        {
            _clockFile.SetLength(0);
            RandomAccess.Write(_clockFile.SafeFileHandle, value is { } lead ? BitConverter.GetBytes(lead) : [], 0);
        }
    }

    public int Length(string name) =>
        new FileInfo(PathOf(name)) is { Exists: true } file ? (int)Math.Min(file.Length, int.MaxValue) : -1;

    public byte[] Read(string name, int offset, int count)
    {
        using FileStream file = File.OpenRead(PathOf(name));
        byte[] bytes = new byte[count];
        file.Position = offset;
        file.ReadExactly(bytes);
        return bytes;
    }

    public void Write(string name, byte[] bytes) => File.WriteAllBytes(PathOf(name), bytes);

    public void Delete(string name) => File.Delete(PathOf(name));

    public void Dispose() => _clockFile.Dispose();

    private string PathOf(string name) => Path.Combine(_folder, $"olmos-{name}");
}
