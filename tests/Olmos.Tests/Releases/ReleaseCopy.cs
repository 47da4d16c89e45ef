namespace Olmos.Tests.Releases;

/// <summary>A copy of what a release stored, which a test may open and change.</summary>
internal sealed class ReleaseCopy : IDisposable
{
    private const string VirtualPort = "virtual:";

    private readonly Scratch _scratch = new();

    public ReleaseCopy(string release)
    {
        string folder = Repo.Sample(release);
        foreach (string file in Directory.GetFiles(folder, "*", SearchOption.AllDirectories))
        {
            // The ending .bin keeps git from touching a flash file's line ends. The unit's own names lack it.
            string name = Path.GetRelativePath(folder, file);
            string copy = _scratch[name.StartsWith("flash", StringComparison.Ordinal) ? name[..^".bin".Length] : name];
            Directory.CreateDirectory(Path.GetDirectoryName(copy));
            File.Copy(file, copy);
        }
    }

    /// <summary>The folders under tests/samples that each hold a release.</summary>
    public static IEnumerable<string> Releases =>
        Directory.GetDirectories(Repo.Sample(""), "release-*").Select(Path.GetFileName).Order();

    public string this[string name] => _scratch[name];

    /// <summary>A command line as it would be typed in this folder.</summary>
    public string[] Words(string command)
    {
        string[] words = command.Split(' ');
        return
        [
            .. words.Select(
                (word, i) =>
                    word.StartsWith(VirtualPort, StringComparison.Ordinal)
                        ? VirtualPort + this[word[VirtualPort.Length..]]
                    : File.Exists(this[word]) || (i > 0 && words[i - 1] == "-o") ? this[word]
                    : word
            ),
        ];
    }

    public void Dispose() => _scratch.Dispose();
}
