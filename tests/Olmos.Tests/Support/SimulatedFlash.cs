using Olmos.Firmware.Hardware;

namespace Olmos.Tests.Support;

/// <summary>What a power cut leaves of a file that was being written.</summary>
public enum CutSemantics
{
    /// <summary>Opening the file empties it, and nothing is durable until it is closed.</summary>
    Esp32,

    /// <summary>
    /// Neither truncating nor writing is committed until the file is closed. A new file exists empty.
    /// </summary>
    PalThree,

    /// <summary>Worse than either board is known to be: what was written so far stands, over what was there.</summary>
    Torn,
}

/// <summary>
/// Flash that keeps a journal of its changes, from which the state at any byte of any write can be made.
/// </summary>
internal sealed class SimulatedFlash(Dictionary<string, byte[]> files = null) : IFlash
{
    private Dictionary<string, byte[]> _atMark = new(files ?? []);

    public Dictionary<string, byte[]> Files { get; } = new(files ?? []);

    /// <summary>Since the mark: each write, and each deletion as null.</summary>
    public List<(string Name, byte[] Bytes)> Journal { get; } = [];

    /// <summary>
    /// Says, from its number since the mark, what a write leaves in the file instead, and whether it throws.
    /// </summary>
    public Func<int, string, byte[], (byte[] Stored, bool Throws)> Fault { get; set; } =
        (_, _, bytes) => (bytes, false);

    /// <summary>Says which files cannot be read at present, however often they are written.</summary>
    public Func<string, bool> FailsToRead { get; set; } = _ => false;

    /// <summary>Files that cannot even be opened, until they are written again or deleted.</summary>
    public HashSet<string> Rotten { get; } = [];

    public int Writes { get; private set; }

    public void Mark()
    {
        _atMark = new(Files);
        Journal.Clear();
        Writes = 0;
    }

    /// <summary>
    /// The files after a power cut at each byte of each change since the mark. Equal states in a row are one object.
    /// </summary>
    public IEnumerable<Dictionary<string, byte[]>> Cuts(CutSemantics semantics, int everyNthByte = 1)
    {
        Dictionary<string, byte[]> done = _atMark;
        foreach ((string name, byte[] bytes) in Journal.ToArray())
        {
            yield return done;
            byte[] old = done.GetValueOrDefault(name, []);
            Dictionary<string, byte[]> open = new(done) { [name] = semantics == CutSemantics.PalThree ? old : [] };
            for (int written = 0; bytes is not null && written <= bytes.Length; written += everyNthByte)
            {
                yield return semantics == CutSemantics.Torn
                    ? new(done) { [name] = [.. bytes[..written], .. old.Skip(written)] }
                    : open;
            }

            done = new(done) { [name] = bytes };
            if (bytes is null)
            {
                done.Remove(name);
            }
        }

        yield return done;
    }

    public int Length(string name) =>
        Rotten.Contains(name) ? throw new IOException()
        : Files.TryGetValue(name, out byte[] bytes) ? bytes.Length
        : -1;

    public byte[] Read(string name, int offset, int count) =>
        FailsToRead(name) ? throw new IOException() : Files[name][offset..(offset + count)];

    public void Write(string name, byte[] bytes)
    {
        (byte[] stored, bool throws) = Fault(Writes++, name, bytes);
        Rotten.Remove(name);
        Journal.Add((name, Files[name] = [.. stored]));
        if (throws)
        {
            throw new IOException();
        }
    }

    public void Delete(string name)
    {
        Rotten.Remove(name);
        Files.Remove(name);
        Journal.Add((name, null));
    }
}
