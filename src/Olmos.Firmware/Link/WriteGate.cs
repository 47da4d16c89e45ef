using System;
using Olmos.Core.Encoding;
using Olmos.Firmware.Monitoring;
using Olmos.Firmware.Store;

namespace Olmos.Firmware.Link;

/// <summary>
/// Lets a write through only if it is signed with the maintenance key over the current challenge, the engine is
/// stopped, and it has not been done already. An action's data are first staged in memory, then applied at once.
/// </summary>
internal sealed class WriteGate(
    UnitStore store,
    RunRecorder recorder,
    Maintenance maintenance,
    StepStatistics statistics,
    long seed
)
{
    private byte[]? _nonce;
    private int _challenges;
    private byte[]? _staged;

    /// <summary>A unit without a key takes only a first key, signed with zeros.</summary>
    private byte[] Key => store.Setup.Key ?? new byte[Setup.KeyBytes];

    /// <summary>A key that cannot be read is not missing. Such a unit can be told to give its setup up.</summary>
    private bool IsWithoutKey => store.Setup.Key == null && !store.IsSetupUnreadable;

    /// <summary>What the last bytes of a write request must be.</summary>
    public static byte[] Signature(byte[] key, byte[] nonce, byte[] message, int length)
    {
        var signed = new ByteWriter(nonce.Length + length);
        signed.Bytes(nonce);
        signed.Bytes(new ByteReader(message).Bytes(length));
        return new ByteReader(Sha256.Hmac(key, signed.ToArray())).Bytes(Protocol.SignatureBytes);
    }

    /// <summary>Hides a new key from the line, or reveals it again, with a pad that only the old key gives.</summary>
    public static byte[] Masked(byte[] newKey, byte[] oldKey, byte[] nonce)
    {
        byte[] masked = Sha256.Hmac(oldKey, nonce);
        for (int i = 0; i < masked.Length; i++)
        {
            masked[i] ^= newKey[i];
        }

        return masked;
    }

    /// <summary>An upload that was given up must not hold memory through a flight.</summary>
    public void Tidy()
    {
        if (_staged != null && recorder.IsEngineRunning)
        {
            _staged = null;
        }
    }

    public Outcome Challenge(ByteWriter reply)
    {
        var unique = new ByteWriter();
        unique.Int64(seed);
        unique.Int64(store.Book.Id);
        unique.Int32(store.Book.Revision);
        unique.Int32(store.ActionCount);
        unique.Int32(++_challenges);
        _nonce = new ByteReader(Sha256.Of(unique.ToArray())).Bytes(Protocol.NonceBytes);
        reply.Bytes(_nonce);
        reply.Int32(store.ActionCount);
        reply.Int64(store.LastToken);
        reply.Flag(store.Setup.Key != null);
        return Outcome.Done;
    }

    public Outcome Write(byte[] request, ByteWriter reply)
    {
        int signedLength = request.Length - Protocol.SignatureBytes;
        var body = new ByteReader(request, Protocol.HeaderBytes, signedLength - Protocol.HeaderBytes);
        body.Require(signedLength > Protocol.HeaderBytes, "the data end early");

        // This comes before the signature, whose check would take time from a running monitor.
        if (recorder.IsEngineRunning)
        {
            return Outcome.EngineRunning;
        }

        byte[] given = new ByteReader(request, signedLength, Protocol.SignatureBytes).Bytes(Protocol.SignatureBytes);
        if (_nonce == null || !Octets.AreEqual(given, Signature(Key, _nonce, request, signedLength)))
        {
            statistics.RejectedSignatures++;
            return Outcome.WrongSignature;
        }

        return request[1] == Protocol.Stage ? Stage(body) : Apply(body, _nonce, reply);
    }

    private Outcome Stage(ByteReader body)
    {
        int total = body.Int32();
        int offset = body.Int32();
        body.Require(
            total > 0 && total <= Protocol.MaxStagedBytes && offset >= 0 && offset <= total - body.Remaining,
            "a chunk out of place"
        );
        if (IsWithoutKey && total != Setup.KeyBytes)
        {
            return Outcome.NoKey;
        }

        if (_staged == null || _staged.Length != total)
        {
            _staged = null;
            _staged = new byte[total];
        }

        byte[] chunk = body.Bytes(body.Remaining);
        Array.Copy(chunk, 0, _staged, offset, chunk.Length);
        return Outcome.Done;
    }

    private Outcome Apply(ByteReader body, byte[] nonce, ByteWriter reply)
    {
        var kind = (ActionKind)body.Byte();
        long token = body.Int64();
        int number = body.Int32();
        int length = body.Int32();
        uint checksum = (uint)body.Int32();
        if (number == store.ActionCount && token == store.LastToken && token != 0)
        {
            return Outcome.Done;
        }

        byte[]? data = length == 0 ? new byte[0] : _staged;
        _staged = null;
        if (number != store.ActionCount + 1)
        {
            return Outcome.OutOfTurn;
        }

        if (data == null || data.Length != length || Crc32.Of(data, 0, length) != checksum)
        {
            return Outcome.NotStaged;
        }

        if (kind != ActionKind.SetKey)
        {
            return IsWithoutKey ? Outcome.NoKey : maintenance.Do(kind, token, data, reply);
        }

        return maintenance.Do(kind, token, Masked(new ByteReader(data).Bytes(Setup.KeyBytes), Key, nonce), reply);
    }
}
