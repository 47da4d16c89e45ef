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

    /// <summary>The last <see cref="Load"/> failed for a read error, which may pass.</summary>
    public bool IsUnreadable { get; private set; }

    /// <summary>The tables that the setup names, or null where there are none or they cannot be had.</summary>
    public EngineTables? Load(Setup setup)
    {
        IsUnreadable = false;
        for (int attempt = 0; attempt < ReadAttempts && setup.TableSlot >= 0; attempt++)
        {
            try
            {
                IsUnreadable = true;
                string name = FileName(setup.TableSlot);
                int length = flash.Length(name);
                byte[]? image = length > 0 ? flash.Read(name, 0, length) : null;
                IsUnreadable = false;
                EngineTables? tables = image == null ? null : EngineTables.Load(image);
                if (tables != null && tables.Checksum == setup.TablesChecksum)
                {
                    return tables;
                }
            }
            catch (Exception e)
            {
                // Damaged, unreadable or too large for the heap: in each case the unit goes on without tables.
                IsUnreadable &= e is not OutOfMemoryException;
            }
        }

        return null;
    }

    public bool WriteSpare(Setup setup, byte[] image) => Record.WriteVerified(flash, FileName(SpareSlot(setup)), image);

    /// <summary>New tables have taken the place of any that could not be read.</summary>
    public void NoteReplaced() => IsUnreadable = false;

    public void DiscardSpare(Setup setup) => Record.Discard(flash, FileName(SpareSlot(setup)));
}
