using System.IO.Compression;
using System.IO.Hashing;

namespace Olmos.Input.Files;

/// <summary>A zip archive, whose directory is read once. Unlike .NET, it checks each member's CRC.</summary>
internal sealed class Zip : IContainer
{
    private const int MaxMembers = 20_000;
    private const int MaxNameLength = 512;
    private const long MaxDirectoryBytes = 4 * Allowance.MiB;

    private readonly Dictionary<string, ZipArchiveEntry> _members = [];
    private readonly string _path;
    private readonly Allowance _allowance;
    private readonly ZipArchive _archive;
    private readonly FileView _bytes;
    private readonly double _packedBytes;

    public Zip(FileView bytes, string path, Allowance allowance)
    {
        (_path, _allowance) = (path, allowance);
        _bytes = bytes.Share();
        try
        {
            _archive = ReadDirectory();
            foreach (ZipArchiveEntry entry in _archive.Entries)
            {
                Add(entry);
            }

            allowance.CheckTotal(_members.Values.Sum(entry => (double)entry.Length), path);
            _packedBytes = Math.Max(1, _members.Values.Sum(entry => (double)entry.CompressedLength));
        }
        catch
        {
            _bytes.Dispose();
            throw;
        }
    }

    public string Noun => "file";

    public IReadOnlyCollection<string> Names => _members.Keys;

    public bool Holds(string name) => _members.ContainsKey(name);

    /// <summary>Unpacked, in bytes.</summary>
    public long SizeOf(string name) => _members[name].Length;

    public Stream Peek(string name)
    {
        if (_members[name].IsEncrypted)
        {
            throw Error(name, "the file is encrypted; unpack it with its password first");
        }

        try
        {
            return _members[name].Open();
        }
        catch (Exception e) when (e is InvalidDataException or NotSupportedException)
        {
            throw Error(name, $"the zip is damaged, or packed by a method other than deflate: {e.Message}");
        }
    }

    public (FileView Bytes, Allowance Allowance) Extract(string name) =>
        (
            TemporaryFile.Fill(_path, file => Copy(name, file)),
            _allowance.Share(_members[name].CompressedLength / _packedBytes)
        );

    /// <summary>Unpacks a member and checks it.</summary>
    public void Copy(string name, Stream target)
    {
        const string Damaged = "the file is damaged in the zip, and fails its check; copy the zip again";
        ZipArchiveEntry entry = _members[name];
        _allowance.CheckFile(entry.Length, $"{_path}/{name}");
        using Stream source = Peek(name);
        var crc = new Crc32();
        byte[] buffer = new byte[64 * 1024];
        long total = 0;
        try
        {
            while (total <= entry.Length && source.Read(buffer) is > 0 and int count)
            {
                crc.Append(buffer.AsSpan(0, count));
                target.Write(buffer, 0, count);
                total += count;
            }
        }
        catch (InvalidDataException)
        {
            throw Error(name, Damaged);
        }

        if (total != entry.Length || crc.GetCurrentHashAsUInt32() != entry.Crc32)
        {
            throw Error(name, Damaged);
        }
    }

    public void Dispose()
    {
        _archive.Dispose();
        _bytes.Dispose();
    }

    private ZipArchive ReadDirectory()
    {
        long left = MaxDirectoryBytes;
        var watched = new WatchedStream(_bytes, count => _ = (left -= count) >= 0 ? 0 : throw TooMany());
        try
        {
            var archive = new ZipArchive(watched, ZipArchiveMode.Read, leaveOpen: true, Windows1252Fallback.Utf8);
            left = archive.Entries.Count <= MaxMembers ? long.MaxValue : throw TooMany();
            return archive;
        }
        catch (Exception e) when (e is InvalidDataException or IOException or ArgumentException)
        {
            throw new Place(_path).Error(
                "the zip or workbook is cut short, damaged or in several parts; copy it again"
            );
        }

        InputException TooMany() =>
            new Place(_path).Error(
                $"the zip is over the limit of {MaxMembers:N0} members, "
                    + $"or of {MaxDirectoryBytes / Allowance.MiB} MiB for their list; unpack it first"
            );
    }

    private void Add(ZipArchiveEntry entry)
    {
        string[] parts = [.. entry.FullName.Split('/', '\\').Where(part => part is not ("" or "."))];
        bool isFolder = entry.FullName is [.., '/' or '\\'] && entry.Length == 0;
        if (isFolder || parts.Any(Litter.Is))
        {
            return;
        }

        string name = string.Join('/', parts);
        if (name.Length is 0 or > MaxNameLength)
        {
            throw new Place(_path).Error($"a member's name is empty, or over the limit of {MaxNameLength} characters");
        }

        if (!_members.TryAdd(name, entry))
        {
            throw new Place(_path).Error($"the zip has two files called {Spelling.Quote(name)}; unpack it first");
        }
    }

    private InputException Error(string name, string cause) => new Place($"{_path}/{name}").Error(cause);
}
