using System.IO;
using Olmos.Firmware.Hardware;

namespace Olmos.Firmware.Boards;

/// <summary>Files on the board's littlefs volume.</summary>
internal sealed class BoardFlash : IFlash
{
    private const string Prefix = "I:\\olmos-";

    public int Length(string name)
    {
        if (!File.Exists(Prefix + name))
        {
            return -1;
        }

        using var file = new FileStream(Prefix + name, FileMode.Open, FileAccess.Read);
        return (int)file.Length;
    }

    public byte[] Read(string name, int offset, int count)
    {
        var bytes = new byte[count];
        using var file = new FileStream(Prefix + name, FileMode.Open, FileAccess.Read);
        file.Seek(offset, SeekOrigin.Begin);
        int done = 0;
        while (done < count)
        {
            int read = file.Read(bytes, done, count - done);
            done += read > 0 ? read : throw new IOException();
        }

        return bytes;
    }

    // On ESP32 Flush commits nothing. Only closing the file does.
    public void Write(string name, byte[] bytes)
    {
        using var file = new FileStream(Prefix + name, FileMode.Create, FileAccess.Write);
        file.Write(bytes, 0, bytes.Length);
    }

    public void Delete(string name) => File.Delete(Prefix + name);
}
