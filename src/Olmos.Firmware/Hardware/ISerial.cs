namespace Olmos.Firmware.Hardware;

/// <summary>The maintenance port.</summary>
internal interface ISerial
{
    /// <summary>Takes what has arrived, up to the buffer's length, without waiting.</summary>
    int Read(byte[] buffer);

    void Write(byte[] bytes);
}
