using Olmos.Core.Encoding;

namespace Olmos.Firmware.Store;

/// <summary>An account that is offered with less life used than the maintenance log shows.</summary>
/// <param name="area">The account's name.</param>
/// <param name="action">The number of the log's entry.</param>
/// <param name="logged">What that shows, in the reference cycles of the tables in use.</param>
/// <param name="offered">Likewise; negative where the account is missing or cannot be compared.</param>
internal sealed class Shortfall(string area, int action, double logged, double offered)
{
    public readonly string Area = area;
    public readonly int Action = action;
    public readonly double Logged = logged;
    public readonly double Offered = offered;

    public static Shortfall Read(ByteReader bytes) => new(bytes.Text(), bytes.Int32(), bytes.Number(), bytes.Number());

    public void Write(ByteWriter bytes)
    {
        bytes.Text(Area);
        bytes.Int32(Action);
        bytes.Number(Logged);
        bytes.Number(Offered);
    }
}
