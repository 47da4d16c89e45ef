using System.IO;
using Olmos.Firmware.Hardware;

namespace Olmos.Firmware.Boards;

/// <summary>Files on the board's littlefs volume.</summary>
internal sealed class BoardFlash : IFlash
{
    private const string Volume = "I:\\";
    private const string Prefix = Volume + "olmos-";

    // The volume's files, kept until the next change because many absent ones are asked for in a row.
    private string[]? _listed;

    public int Length(string name)
    {
        if (!File.Exists(Prefix + name))
        {
            // Exists is also false on any error, and a file that is taken for absent would be overwritten.
            return IsListed("olmos-" + name) ? throw new IOException() : -1;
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
        _listed = null;
        using var file = new FileStream(Prefix + name, FileMode.Create, FileAccess.Write);
        file.Write(bytes, 0, bytes.Length);
    }

    public void Delete(string name)
    {
        _listed = null;
        File.Delete(Prefix + name);
    }

    private bool IsListed(string file)
    {
        _listed ??= Directory.GetFiles(Volume);
        foreach (string path in _listed)
        {
            if (path.Length >= file.Length && path.Substring(path.Length - file.Length) == file)
            {
                return true;
            }
        }

        return false;
    }
}
