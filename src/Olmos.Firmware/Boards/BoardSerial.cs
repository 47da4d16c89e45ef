using System;
using System.IO.Ports;
using Olmos.Firmware.Hardware;
using Olmos.Firmware.Link;

namespace Olmos.Firmware.Boards;

/// <summary>
/// The maintenance port. It opens on first use, inside the loop, so that a port that fails cannot stop monitoring.
/// </summary>
internal sealed class BoardSerial(string portName) : ISerial, IDisposable
{
    private const int TimeoutMs = 100;

    private SerialPort? _port;

    public int Read(byte[] buffer)
    {
        // On ESP32 a read waits until it has the whole count, so ask only for what is there.
        SerialPort port = Port();
        int waiting = port.BytesToRead;
        return waiting == 0 ? 0 : port.Read(buffer, 0, waiting < buffer.Length ? waiting : buffer.Length);
    }

    public void Write(byte[] bytes) => Port().Write(bytes, 0, bytes.Length);

    public void Dispose() => _port?.Dispose();

    private SerialPort Port()
    {
        // The buffer holds a whole frame with every byte escaped.
        _port ??= new SerialPort(portName, Protocol.BaudRate)
        {
            ReadBufferSize = 2 * Protocol.MaxMessageBytes + 128,
            ReadTimeout = TimeoutMs,
            WriteTimeout = TimeoutMs,
        };
        if (!_port.IsOpen)
        {
            _port.Open();
        }

        return _port;
    }
}
