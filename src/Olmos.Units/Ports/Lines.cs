using System.Diagnostics;
using System.IO.Ports;
using System.Net;
using System.Net.Sockets;
using Olmos.Firmware.Link;
using Olmos.Units.Link;
using Olmos.Units.Virtual;

namespace Olmos.Units.Ports;

/// <summary>Opens what --port names: a serial port, tcp:PORT on this computer, or virtual:FOLDER.</summary>
internal static class Lines
{
    public static ILine Open(string port)
    {
        try
        {
            return port.Split(':', 2) switch
            {
                ["tcp", _] => new TcpLine(port, LoopbackPort(port)),
                ["virtual", var folder] => new VirtualLine(port, VirtualUnit.InFolder(folder)),
                _ => new SerialLine(port),
            };
        }
        catch (Exception e)
            when (e is SocketException or IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new LinkException($"{port}: cannot be opened: {(e.InnerException ?? e).Message}");
        }
    }

    private static int LoopbackPort(string port)
    {
        string[] words = port.Split(':');
        bool isLoopback = words is [_, _] or [_, "127.0.0.1" or "localhost", _];
        return isLoopback && ushort.TryParse(words[^1], out ushort number) && number > 0
            ? number
            : throw new LinkException($"{port}: write tcp:PORT; the virtual unit is reached on this computer only");
    }

    private abstract class TimedLine(string name) : ILine
    {
        public string Name => name;

        public abstract void Write(byte[] bytes);

        public int Read(byte[] buffer, ref TimeSpan patience)
        {
            long start = Stopwatch.GetTimestamp();
            int count = patience > TimeSpan.Zero ? ReadWithin(buffer, patience) : 0;
            patience -= Stopwatch.GetElapsedTime(start);
            return count;
        }

        public abstract void Dispose();

        protected abstract int ReadWithin(byte[] buffer, TimeSpan time);
    }

    private sealed class TcpLine : TimedLine
    {
        private readonly Socket _socket = new(AddressFamily.InterNetwork, SocketType.Stream, ProtocolType.Tcp)
        {
            NoDelay = true,
        };

        public TcpLine(string name, int port)
            : base(name) => _socket.Connect(IPAddress.Loopback, port);

        public override void Write(byte[] bytes) => _socket.Send(bytes, SocketFlags.None, out _);

        public override void Dispose() => _socket.Dispose();

        protected override int ReadWithin(byte[] buffer, TimeSpan time)
        {
            if (!_socket.Poll(time, SelectMode.SelectRead))
            {
                return 0;
            }

            int count = _socket.Receive(buffer, SocketFlags.None, out _);
            return count > 0 ? count : throw new LinkException($"{Name}: the unit closed the connection");
        }
    }

    private sealed class SerialLine : TimedLine
    {
        private readonly SerialPort _port;

        public SerialLine(string name)
            : base(name)
        {
            _port = new SerialPort(name, Protocol.BaudRate) { WriteTimeout = 5000 };
            _port.Open();
        }

        public override void Write(byte[] bytes)
        {
            try
            {
                _port.Write(bytes, 0, bytes.Length);
            }
            catch (TimeoutException)
            {
                throw new LinkException($"{Name}: the port takes no data");
            }
        }

        public override void Dispose() => _port.Dispose();

        protected override int ReadWithin(byte[] buffer, TimeSpan time)
        {
            try
            {
                _port.ReadTimeout = (int)Math.Ceiling(time.TotalMilliseconds);
                return _port.Read(buffer, 0, buffer.Length);
            }
            catch (TimeoutException)
            {
                return 0;
            }
        }
    }
}
