using Olmos.Core.Tables;
using Olmos.Input;
using Olmos.Input.Toml;

namespace Olmos.TableCompiler.Source;

/// <summary>How large a model may be.</summary>
internal static class Limits
{
    public const int Signals = 16;
    public const int GasModels = 64;
    public const int Nodes = 256;
    public const int Areas = 128;
    public const int Materials = 64;
    public const int CurveRows = 512;
    public const int ImageBytes = 512 * 1024;

    /// <summary>An image and the tables loaded from it are in memory together, in a heap of about 79 KiB.</summary>
    public const int SmallBoardImageBytes = 24 * 1024;

    public static IReadOnlyList<KeyValuePair<string, TomlValue>> Entries(
        TomlSection source,
        string key,
        int least,
        int most
    )
    {
        IReadOnlyList<KeyValuePair<string, TomlValue>> entries = source.EntriesOf(key);
        if (entries.Count > most)
        {
            throw entries[most]
                .Value.Error(
                    $"the model is too large for the unit: it has {entries.Count} {key}, and the limit is {most}"
                );
        }

        return entries.Count >= least
            ? entries
            : throw source.Error(
                $"the model needs at least one [{key}.NAME] table"
                    + (key == "nodes" ? ", or else counters or limits and no areas or gases" : "")
            );
    }

    public static TomlValue Rows(TomlValue curve) =>
        curve.List().Count <= CurveRows
            ? curve
            : throw curve.Error(
                $"the model is too large for the unit: {curve.List().Count} rows, and the limit is {CurveRows}"
            );

    /// <summary>For an image from elsewhere. A monitor takes memory by the square of some of these.</summary>
    public static void CheckCounts(EngineTables tables, Place place)
    {
        (string Things, int Count, int Most)[] counts =
        [
            ("signals", tables.SignalCount, Signals),
            ("gas models", tables.Gas.Power.Length, GasModels),
            ("nodes", tables.Thermal.Count, Nodes),
            ("areas", tables.AreaCount, Areas),
        ];
        foreach ((string things, int count, int most) in counts)
        {
            if (count > most)
            {
                throw place.Error(
                    $"the model is too large for the unit: it has {count} {things}, and the limit is {most}"
                );
            }
        }
    }

    public static void CheckImage(int bytes, Place place, List<string> warnings)
    {
        if (bytes > ImageBytes)
        {
            throw place.Error(
                $"the model is too large for the unit: its image has {bytes:N0} bytes, and the limit is {ImageBytes:N0}"
            );
        }

        if (bytes > SmallBoardImageBytes)
        {
            warnings.Add(
                $"{place}: the image has {bytes:N0} bytes; above {SmallBoardImageBytes:N0}, "
                    + "use an STM32 board or an ESP32 with PSRAM"
            );
        }
    }
}
