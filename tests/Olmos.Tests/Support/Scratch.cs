namespace Olmos.Tests.Support;

/// <summary>A folder that lasts for one test.</summary>
internal sealed class Scratch : IDisposable
{
    private readonly string _folder = Directory.CreateTempSubdirectory("olmos-test").FullName;

    public string this[string name] => Path.Combine(_folder, name);

    public string Write(string name, string text) => Write(name, System.Text.Encoding.UTF8.GetBytes(text));

    public string Write(string name, byte[] bytes)
    {
        File.WriteAllBytes(this[name], bytes);
        return this[name];
    }

    /// <summary>A copy of a file with some of its text replaced: pairs of old and new.</summary>
    public string Edit(string path, params string[] pairs)
    {
        string text = File.ReadAllText(path);
        foreach (string[] pair in pairs.Chunk(2))
        {
            Assert.Contains(pair[0], text);
            text = text.Replace(pair[0], pair[1]);
        }

        return Write($"edited-{Path.GetFileName(path)}", text);
    }

    public void Dispose() => Directory.Delete(_folder, recursive: true);
}
