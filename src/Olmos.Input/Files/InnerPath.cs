namespace Olmos.Input.Files;

/// <summary>A path parted into the file on disk and the way inside it, which is empty for the file itself.</summary>
internal readonly record struct InnerPath(string OnDisk, string Inside)
{
    /// <summary>From the left, so that a member called ../log.csv is never taken for a file beside its zip.</summary>
    public static InnerPath Of(string path)
    {
        for (int end = 1; end < path.Length; end++)
        {
            bool isSeparator = path[end] == '/' || path[end] == Path.DirectorySeparatorChar;
            if (isSeparator && (path[..end] == Pipes.StandardInput || File.Exists(path[..end])))
            {
                return new InnerPath(path[..end], path[end..].Replace('\\', '/').Trim('/'));
            }
        }

        return new InnerPath(path, "");
    }
}
