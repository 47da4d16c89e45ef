using System.Security.Cryptography;
using Olmos.Firmware.Hardware;
using Olmos.Firmware.Sensors;
using Olmos.Firmware.Store;
using Olmos.Units.Downloads;
using Olmos.Units.Link;

namespace Olmos.Units.Virtual;

/// <summary>Sets up and reads out virtual units, over the link like any other.</summary>
internal static class Commissioning
{
    /// <summary>Gives a blank unit a key, its wiring, its tables and new parts.</summary>
    public static void WithNewParts(IFlash flash, byte[] image, Wiring wiring, string engine, byte[]? key = null)
    {
        using var line = new VirtualLine("virtual unit", new VirtualUnit(flash));
        var exchange = new Exchange(line);
        var writer = new UnitWriter(exchange, null);
        writer.SetKey(key ?? RandomNumberGenerator.GetBytes(Setup.KeyBytes));
        writer.SetWiring(wiring);
        writer.SetTables(image);
        writer.SetEngine(engine);
        foreach ((int i, Part position) in new UnitReader(exchange).Book().Parts.Cast<Part>().Index())
        {
            writer.Fit(PartReport.Of(position).Fitted($"{engine}-{i + 1}", _ => 0).ToPart());
        }
    }

    public static Download ReadOut(IFlash flash)
    {
        using var line = new VirtualLine("virtual unit", new VirtualUnit(flash));
        return new UnitReader(new Exchange(line)).Download();
    }
}
