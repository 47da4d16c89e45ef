using Olmos.Core.Encoding;

namespace Olmos.Firmware.Store;

/// <summary>
/// Why a maintainer overrides a refusal. It follows an action's other data, on the link and in the log, where readers
/// that know of no reasons do not look.
/// </summary>
internal static class Reasons
{
    /// <summary>A segment of the log that is full of reasons must still fit a small heap.</summary>
    public const int MaxLength = 120;

    /// <summary>Null where there is none, or only spaces.</summary>
    public static string? Read(ByteReader bytes)
    {
        string reason = bytes.Remaining == 0 ? "" : bytes.Text(MaxLength);
        return reason.Trim().Length == 0 ? null : reason;
    }

    public static void Write(ByteWriter bytes, string? reason)
    {
        if (reason != null)
        {
            bytes.Text(reason);
        }
    }
}
