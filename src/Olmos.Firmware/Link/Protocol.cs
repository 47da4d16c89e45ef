namespace Olmos.Firmware.Link;

/// <summary>The constants of the link, which docs/link.md describes.</summary>
internal static class Protocol
{
    public const int Version = 1;
    public const int BaudRate = 115200;

    /// <summary>Version, command and request number.</summary>
    public const int HeaderBytes = 6;

    public const int ChunkBytes = 512;
    public const int MaxMessageBytes = ChunkBytes + 64;
    public const int MaxStagedBytes = 512 * 1024;
    public const int NonceBytes = 16;
    public const int SignatureBytes = 16;

    // Commands. A reply carries its request's command with the top bit set.
    public const int Read = 1;
    public const int Challenge = 2;
    public const int Stage = 3;
    public const int Apply = 4;
    public const int ReplyBit = 0x80;

    // What can be read. A log file is its log's first number, plus twice the segment, plus the copy.
    public const int Status = 0;
    public const int Live = 1;
    public const int Accounts = 2;
    public const int Wiring = 3;
    public const int Tables = 4;
    public const int FirstRunFile = 32;
    public const int FirstActionFile = 96;
    public const int FirstSnapshotFile = 128;
}
