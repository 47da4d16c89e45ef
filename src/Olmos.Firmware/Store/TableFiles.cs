using System;
using Olmos.Core.Tables;
using Olmos.Firmware.Hardware;

namespace Olmos.Firmware.Store;

/// <summary>
/// Two files for table images. New tables go to the one not in use, and the setup record then switches over.
/// </summary>
internal sealed class TableFiles(IFlash flash)
{
    private const int ReadAttempts = 2;

    public static string FileName(int slot) => TwinRecord.FileName("tables", slot);

    public static int SpareSlot(Setup setup) => setup.TableSlot == 0 ? 1 : 0;

    /// <summary>The tables that the setup names, or null where there are none or they are damaged.</summary>
    public EngineTables? Load(Setup setup)
    {
        for (int attempt = 0; attempt < ReadAttempts && setup.TableSlot >= 0; attempt++)
        {
            try
            {
                string name = FileName(setup.TableSlot);
                int length = flash.Length(name);
                EngineTables? tables = length > 0 ? EngineTables.Load(flash.Read(name, 0, length)) : null;
                if (tables != null && tables.Checksum == setup.TablesChecksum)
                {
                    return tables;
                }
            }
            catch (Exception)
            {
                // Damaged, unreadable or too large for the heap: in each case the unit goes on without tables.
            }
        }

        return null;
    }

    public bool WriteSpare(Setup setup, byte[] image) => Record.WriteVerified(flash, FileName(SpareSlot(setup)), image);

    public void DiscardSpare(Setup setup) => Record.Discard(flash, FileName(SpareSlot(setup)));
}
