namespace Olmos.Units.Link;

/// <summary>Bytes to and from a unit.</summary>
internal interface ILine : IDisposable
{
    /// <summary>What the user called it.</summary>
    string Name { get; }

    void Write(byte[] bytes);

    /// <summary>
    /// Waits for some bytes, and takes the time waited from <paramref name="patience"/>. Zero when that has run out.
    /// </summary>
    int Read(byte[] buffer, ref TimeSpan patience);
}
