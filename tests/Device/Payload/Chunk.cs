namespace Olmos.Payload;

/// <summary>
/// The emulator has no files, so data reach it in copies of this assembly, each with this string replaced.
/// </summary>
public static class Chunk
{
    public static string Base64() => "placeholder";
}
