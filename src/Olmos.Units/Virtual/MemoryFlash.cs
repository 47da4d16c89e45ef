using Olmos.Firmware.Hardware;

namespace Olmos.Units.Virtual;

/// <summary>Flash that lasts as long as the object.</summary>
internal sealed class MemoryFlash : IFlash
{
    private readonly Dictionary<string, byte[]> _files = [];

    public int Length(string name) => _files.TryGetValue(name, out byte[]? bytes) ? bytes.Length : -1;

    public byte[] Read(string name, int offset, int count) => _files[name][offset..(offset + count)];

    public void Write(string name, byte[] bytes) => _files[name] = [.. bytes];

    public void Delete(string name) => _files.Remove(name);
}
