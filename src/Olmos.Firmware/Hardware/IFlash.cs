namespace Olmos.Firmware.Hardware;

/// <summary>
/// Named files. Any method may throw. Nothing is assumed of a write that is cut short: the file may then be as it
/// was, empty, or partly written. Other files are not touched.
/// </summary>
internal interface IFlash
{
    /// <summary>-1 where there is no such file.</summary>
    int Length(string name);

    byte[] Read(string name, int offset, int count);

    /// <summary>Replaces the file and closes it, which is what makes it durable.</summary>
    void Write(string name, byte[] bytes);

    void Delete(string name);
}
