using System.Net;
using System.Net.Sockets;
using Olmos.Firmware.Hardware;
using Olmos.Input;

namespace Olmos.Units.Virtual;

/// <summary>
/// A virtual unit's maintenance port, on this computer's loopback address. Like a cable, it serves one client at a
/// time.
/// </summary>
internal sealed class TcpCable : ISerial, IDisposable
{
    private readonly TcpListener _listener;
    private Socket? _client;

    /// <param name="port">Zero takes any free port.</param>
    public TcpCable(int port)
    {
        _listener = new TcpListener(IPAddress.Loopback, port);
        try
        {
            _listener.Start();
        }
        catch (SocketException e)
        {
            throw new InputException($"cannot listen on port {port}: {e.Message}");
        }
    }

    public int Port => ((IPEndPoint)_listener.LocalEndpoint).Port;

    public int Read(byte[] buffer)
    {
        if (_client is null && _listener.Pending())
        {
            _client = _listener.AcceptSocket();
            _client.NoDelay = true;
            _client.Blocking = false;
        }

        if (_client is null)
        {
            return 0;
        }

        int count = _client.Receive(buffer, SocketFlags.None, out SocketError error);
        if (count == 0 && error != SocketError.WouldBlock)
        {
            _client.Dispose();
            _client = null;
        }

        return count;
    }

    // What a client does not take is lost, as on a wire.
    public void Write(byte[] bytes) => _client?.Send(bytes, SocketFlags.None, out _);

    public void Dispose()
    {
        _client?.Dispose();
        _listener.Dispose();
    }
}
