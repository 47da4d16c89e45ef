namespace Olmos.Input.Files;

/// <summary>A zip or a workbook. Not safe for two threads at once.</summary>
internal interface IContainer : IDisposable
{
    /// <summary>What a member is called in messages: "file" or "sheet".</summary>
    string Noun { get; }

    /// <summary>Folders in a name are parted by '/'.</summary>
    IReadOnlyCollection<string> Names { get; }

    bool Holds(string name);

    /// <summary>A member's bytes, unchecked, for a look at the first of them.</summary>
    Stream Peek(string name);

    /// <summary>A member's bytes, and how far they may unpack in their turn.</summary>
    (FileView Bytes, Allowance Allowance) Extract(string name);
}
