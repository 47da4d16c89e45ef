using Olmos.Core.Encoding;
using Olmos.Core.Limits;
using Olmos.Core.Runs;
using Olmos.Core.Tables;
using Olmos.Core.Trend;

namespace Olmos.Firmware.Store;

/// <summary>Lays out a run's exceedances and its trend reading for the log. Steps count from the run's first.</summary>
internal static class Findings
{
    /// <summary>The limits, as a table image holds them, and the trend's signal. Nothing if there is neither.</summary>
    public static byte[] RulesOf(EngineTables? tables)
    {
        if (tables == null || (tables.Rules.Limits.Length == 0 && tables.Rules.Trend == null))
        {
            return new byte[0];
        }

        var bytes = new ByteWriter();
        bytes.UInt16(tables.Rules.Limits.Length);
        foreach (LimitTable limit in tables.Rules.Limits)
        {
            bytes.Text(limit.Name);
            bytes.UInt16(limit.Signal);
            bytes.Byte((int)limit.Phase);
            bytes.Flag(limit.Sign < 0);
            bytes.List(limit.Levels);
            bytes.Numbers(limit.Seconds);
            bytes.OptionalIndex(limit.WhenSignal);
            bytes.Number(limit.WhenFrom);
            bytes.Number(limit.WhenBelow);
            bytes.Text(limit.Unit);
            bytes.Number(limit.UnitScale);
            bytes.Number(limit.UnitOffset);
        }

        bytes.OptionalIndex(tables.Rules.Trend == null ? -1 : tables.Rules.Trend.Against);
        return bytes.ToArray();
    }

    /// <summary>An exceedance that still goes on is marked as cut short, as it is if nothing later is saved.</summary>
    public static void Enter(RunEntry run, RunResult result, EngineTables tables)
    {
        int count = result.Exceedances == null ? 0 : result.Exceedances.Count;
        var bytes = new ByteWriter();
        run.Snapshots = new byte[count][];
        for (int i = 0; i < count; i++)
        {
            Exceedance record = result.Exceedances!.Records[i];
            bytes.Byte(record.Limit);
            bytes.Int32((int)(record.FirstStep - result.FirstStep));
            bytes.Number(record.Peak);
            bytes.Int32(record.Stays);
            bytes.Byte(record.Level);
            bytes.Flag(record.IsCutShort || record.IsOpen);
            for (int level = 0; level < tables.Rules.Limits[record.Limit].Levels.Length; level++)
            {
                bytes.Int32(record.Steps[level]);
            }

            run.Snapshots[i] = Snapshot(record, result.FirstStep);
        }

        if (result.Trend is TrendReading reading && reading.IsTaken)
        {
            bytes.Int32((int)(reading.FirstStep - result.FirstStep));
            bytes.Numbers(reading.Means);
            bytes.Numbers(reading.Corrected);
        }

        run.Findings = bytes.Length == 0 ? null : bytes.ToArray();
    }

    private static byte[] Snapshot(Exceedance record, long firstStep)
    {
        var bytes = new ByteWriter(4 + 4 * record.Snapshot.Length);
        bytes.Int32((int)(record.SnapshotStep - firstStep));
        foreach (float sample in record.Snapshot)
        {
            bytes.Single(sample);
        }

        return bytes.ToArray();
    }
}
