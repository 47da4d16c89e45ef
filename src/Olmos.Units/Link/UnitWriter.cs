using System.Security.Cryptography;
using System.Text;
using Olmos.Core.Encoding;
using Olmos.Firmware.Link;
using Olmos.Firmware.Sensors;
using Olmos.Firmware.Store;
using Olmos.Input;

namespace Olmos.Units.Link;

/// <summary>
/// Maintenance actions. Each takes effect once, whatever is lost on the line and even if the unit restarts meanwhile.
/// </summary>
/// <param name="exchange">The link.</param>
/// <param name="key">The unit's present key; null if it is thought to have none.</param>
internal sealed class UnitWriter(Exchange exchange, byte[]? key)
{
    public const int ShortestPassphrase = 8;

    private const int Attempts = 3;

    /// <summary>Stretches a passphrase, so that guessing it from a recorded exchange is slow.</summary>
    public static byte[] KeyFrom(string passphrase) =>
        passphrase.Length >= ShortestPassphrase
            ? Rfc2898DeriveBytes.Pbkdf2(
                Encoding.UTF8.GetBytes(passphrase),
                "OLMOS maintenance key"u8,
                100_000,
                HashAlgorithmName.SHA256,
                Setup.KeyBytes
            )
            : throw new InputException($"a maintenance key needs at least {ShortestPassphrase} characters");

    public void SetKey(byte[] newKey)
    {
        Do(ActionKind.SetKey, (signingKey, nonce) => WriteGate.Masked(newKey, signingKey, nonce));
        key = newKey;
    }

    public void SetClock(DateTimeOffset utc) => Do(ActionKind.SetClock, bytes => bytes.Int64(utc.ToUnixTimeSeconds()));

    public void SetWiring(Wiring wiring) => Do(ActionKind.SetWiring, wiring.Write);

    public void SetTables(byte[] image, Action<double>? progress = null) =>
        Do(ActionKind.SetTables, (_, _) => image, progress);

    /// <param name="serial">The engine's.</param>
    /// <param name="reason">Why it changes although parts are fitted, or why files are given up.</param>
    /// <param name="givesUp">The unit is to go on without the files that it cannot read.</param>
    public void SetEngine(string serial, string? reason = null, bool givesUp = false)
    {
        var bytes = new ByteWriter();
        bytes.Text(Storable(serial, "an engine's serial number"));
        WriteReason(bytes, reason);
        byte[] data = givesUp ? [.. bytes.ToArray(), 1] : bytes.ToArray();
        Do(ActionKind.SetEngine, (_, _) => data);
    }

    public void Fit(Part part, string? reason = null)
    {
        Storable(part.Serial, "a serial number");
        foreach (Account account in part.Accounts)
        {
            Storable(account.Area, "an area's name");
        }

        var bytes = new ByteWriter();
        part.Write(bytes);
        WriteReason(bytes, reason);
        byte[] data = bytes.ToArray();
        Do(ActionKind.FitPart, (_, _) => data);
    }

    public void Remove(string part) => Do(ActionKind.RemovePart, bytes => bytes.Text(part));

    /// <summary>Frees the maintenance log, provided that it still ends at the entry that was downloaded.</summary>
    public void Archive(int downloadedActions) => Do(ActionKind.Archive, (_, _) => [], number: downloadedActions + 1);

    /// <summary>Acknowledges the exceedances up to a number.</summary>
    public void Acknowledge(int last, string reason) => Do(ActionKind.Acknowledge, bytes =>
        {
            bytes.Int32(last);
            WriteReason(bytes, reason);
        });

    private static void WriteReason(ByteWriter bytes, string? reason) =>
        Reasons.Write(bytes, reason is null ? null : Storable(reason.Trim(), "a reason", Reasons.MaxLength));

    private static string Storable(string text, string what, int maxLength = ByteReader.MaxTextLength) =>
        text.Length > 0 && text.Length <= maxLength && text.All(ByteReader.IsStorable)
            ? text
            : throw new InputException(
                $"{Spelling.Quote(text)}: {what} needs 1 to {maxLength} characters, "
                    + "none of them a control character or an emoji"
            );

    private void Do(ActionKind kind, Action<ByteWriter> write) => Do(kind, (_, _) =>
        {
            var bytes = new ByteWriter();
            write(bytes);
            return bytes.ToArray();
        });

    private void Do(
        ActionKind kind,
        Func<byte[], byte[], byte[]> dataFor,
        Action<double>? progress = null,
        int? number = null
    )
    {
        long token = Random.Shared.NextInt64(1, long.MaxValue);
        for (int attempt = 1; ; attempt++)
        {
            (byte[] nonce, int actionCount, long lastToken, bool hasKey) = Challenge();
            if (lastToken == token)
            {
                return;
            }

            byte[] signingKey = SigningKey(kind, hasKey);
            number ??= actionCount + 1;
            (Outcome outcome, ByteReader body) = Send(
                kind,
                token,
                number.Value,
                dataFor(signingKey, nonce),
                message => WriteGate.Signature(signingKey, nonce, message, message.Length),
                progress
            );
            if (outcome == Outcome.Done)
            {
                return;
            }

            // A unit that has restarted knows neither the challenge nor what was staged.
            if (attempt == Attempts || outcome is not (Outcome.WrongSignature or Outcome.NotStaged))
            {
                throw Refusals.Of(exchange.Name, outcome, body);
            }
        }
    }

    /// <summary>A unit without a key takes only a first key, signed with zeros.</summary>
    private byte[] SigningKey(ActionKind kind, bool unitHasKey)
    {
        if (unitHasKey)
        {
            return key
                ?? throw new LinkException(
                    $"{exchange.Name}: the maintenance key is needed; "
                        + "put it in OLMOS_KEY or name a file with --key-file"
                );
        }

        // A unit that cannot read its key refuses for that reason, or is being told to give it up.
        return kind == ActionKind.SetKey || new UnitReader(exchange).Status().HeldRuns is not null
            ? new byte[Setup.KeyBytes]
            : throw Refusals.Of(exchange.Name, Outcome.NoKey, new ByteReader([]));
    }

    private (byte[] Nonce, int ActionCount, long LastToken, bool HasKey) Challenge()
    {
        (Outcome outcome, ByteReader body) = exchange.Ask(Protocol.Challenge, []);
        return outcome == Outcome.Done && body.Remaining > Protocol.NonceBytes + 12
            ? (body.Bytes(Protocol.NonceBytes), body.Int32(), body.Int64(), body.Byte() != 0)
            : throw Refusals.Of(exchange.Name, outcome, body);
    }

    private (Outcome, ByteReader) Send(
        ActionKind kind,
        long token,
        int number,
        byte[] data,
        Func<byte[], byte[]> sign,
        Action<double>? progress
    )
    {
        for (int offset = 0; offset < data.Length; offset += Protocol.ChunkBytes)
        {
            progress?.Invoke((double)offset / data.Length);
            byte[] chunk = data[offset..Math.Min(data.Length, offset + Protocol.ChunkBytes)];
            byte[] body = [.. BitConverter.GetBytes(data.Length), .. BitConverter.GetBytes(offset), .. chunk];
            if (exchange.Ask(Protocol.Stage, body, sign) is (not Outcome.Done, _) refusal)
            {
                return refusal;
            }
        }

        var apply = new ByteWriter();
        apply.Byte((int)kind);
        apply.Int64(token);
        apply.Int32(number);
        apply.Int32(data.Length);
        apply.Int32((int)Crc32.Of(data, 0, data.Length));
        return exchange.Ask(Protocol.Apply, apply.ToArray(), sign);
    }
}
