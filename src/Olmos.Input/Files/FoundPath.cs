namespace Olmos.Input.Files;

/// <summary>A table's path. It is named if the user gave it, and not only the folder or file that holds it.</summary>
internal sealed record FoundPath(string Path, bool IsNamed);
