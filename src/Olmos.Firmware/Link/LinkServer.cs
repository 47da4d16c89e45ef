using System;
using Olmos.Core.Encoding;
using Olmos.Firmware.Hardware;

namespace Olmos.Firmware.Link;

/// <summary>Answers requests, doing a bounded amount of work in each call.</summary>
internal sealed class LinkServer(ISerial serial, Readings readings, WriteGate gate)
{
    private const int MaxCauseLength = 120;

    private readonly Framer _framer = new();
    private readonly byte[] _received = new byte[128];
    private int _receivedCount;
    private int _taken;
    private byte[]? _request;

    /// <summary>Takes some bytes or answers one request. False when there was nothing to do.</summary>
    /// <param name="isTurnFresh">Only straight after a step is there time for an action, which writes to flash.</param>
    public bool Serve(bool isTurnFresh)
    {
        gate.Tidy();
        if (_request == null)
        {
            return Receive();
        }

        if (_request[1] == Protocol.Apply && !isTurnFresh)
        {
            return false;
        }

        byte[] request = _request;
        _request = null;
        serial.Write(Framer.Wrap(Answer(request)));
        return true;
    }

    private bool Receive()
    {
        if (_taken == _receivedCount)
        {
            _receivedCount = serial.Read(_received);
            _taken = 0;
        }

        bool isBusy = _taken < _receivedCount;
        while (_taken < _receivedCount && _request == null)
        {
            // A line that echoes must not make the unit answer its own replies.
            byte[]? message = _framer.Take(_received[_taken++]);
            _request = message != null && (message[1] & Protocol.ReplyBit) == 0 ? message : null;
        }

        return isBusy;
    }

    private byte[] Answer(byte[] request)
    {
        var body = new ByteWriter();
        Outcome outcome;
        try
        {
            outcome = request[0] == Protocol.Version ? Carry(request, body) : Outcome.UnknownVersion;
        }
        catch (DamagedDataException e)
        {
            outcome = Outcome.Malformed;
            body = new ByteWriter();
            string cause = e.Message;
            for (int i = 0; i < cause.Length && i < MaxCauseLength; i++)
            {
                body.Byte(cause[i]);
            }
        }
        catch (OutOfMemoryException)
        {
            outcome = Outcome.OutOfMemory;
            body = new ByteWriter();
        }

        var reply = new ByteWriter(Protocol.HeaderBytes + 1 + body.Length);
        reply.Byte(Protocol.Version);
        reply.Byte(request[1] | Protocol.ReplyBit);
        reply.Bytes(new ByteReader(request, 2, 4).Bytes(4));
        reply.Byte((int)outcome);
        reply.Bytes(body.ToArray());
        return reply.ToArray();
    }

    private Outcome Carry(byte[] request, ByteWriter reply)
    {
        switch (request[1])
        {
            case Protocol.Read:
                var body = new ByteReader(request, Protocol.HeaderBytes, request.Length - Protocol.HeaderBytes);
                return readings.Read(body.Byte(), body.Int32(), reply);
            case Protocol.Challenge:
                return gate.Challenge(reply);
            case Protocol.Stage:
            case Protocol.Apply:
                return gate.Write(request, reply);
            default:
                return Outcome.UnknownCommand;
        }
    }
}
