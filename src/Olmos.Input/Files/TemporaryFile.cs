namespace Olmos.Input.Files;

/// <summary>Files that go when they are closed, even if the process is killed.</summary>
internal static class TemporaryFile
{
    /// <summary>Lets <paramref name="write"/> fill a new file, which it must leave open.</summary>
    /// <param name="path">The user's file, for messages.</param>
    public static FileView Fill(string path, Action<Stream> write)
    {
        FileStream file = Create(path);
        try
        {
            write(file);
            return new FileView(file);
        }
        catch
        {
            file.Dispose();
            throw;
        }
    }

    private static FileStream Create(string path)
    {
        try
        {
            string name = Path.GetTempFileName();
            FileOptions options = OperatingSystem.IsWindows() ? FileOptions.DeleteOnClose : FileOptions.None;
            var file = new FileStream(name, FileMode.Open, FileAccess.ReadWrite, FileShare.None, 0, options);
            if (!OperatingSystem.IsWindows())
            {
                File.Delete(name);
            }

            return file;
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            throw new Place(path).Error($"a temporary file cannot be made in {Path.GetTempPath()}: {e.Message}");
        }
    }
}
