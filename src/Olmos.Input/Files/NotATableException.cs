namespace Olmos.Input.Files;

/// <summary>A file, such as a photograph, that cannot hold a table. A batch may name it and go on.</summary>
internal sealed class NotATableException(string path, string cause) : InputException(new Place(path), cause);
