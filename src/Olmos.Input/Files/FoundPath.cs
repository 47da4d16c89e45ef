namespace Olmos.Input.Files;

/// <summary>A path for <see cref="InputFile.OpenTable"/>. It is named if the user gave it, not only what holds it.</summary>
internal sealed record FoundPath(string Path, bool IsNamed);
