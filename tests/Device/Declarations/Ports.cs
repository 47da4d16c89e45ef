// Declarations of nanoFramework.System.IO.Ports 1.1.139.
namespace System.IO.Ports;

public sealed class SerialPort : IDisposable
{
    public extern SerialPort(string portName, int baudRate = 9600);

    public bool IsOpen { get; }

    public int BytesToRead { get; }

    public int ReadBufferSize { get; set; }

    public int ReadTimeout { get; set; }

    public int WriteTimeout { get; set; }

    public extern void Open();

    public extern int Read(byte[] buffer, int offset, int count);

    public extern void Write(byte[] buffer, int offset, int count);

    public extern void Dispose();
}
