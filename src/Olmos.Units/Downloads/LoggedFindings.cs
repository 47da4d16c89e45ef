using Olmos.Core.Encoding;
using Olmos.Core.Limits;
using Olmos.Core.Tables;
using Olmos.Core.Trend;
using Olmos.Firmware.Sensors;
using Olmos.Firmware.Store;
using Olmos.Flights.Runs;

namespace Olmos.Units.Downloads;

/// <summary>Reads what <see cref="Findings"/> lays out, by the limits that were in force for the run.</summary>
internal sealed class LoggedFindings
{
    private readonly string[] _signals;
    private readonly LimitTable[] _limits = [];
    private readonly int _against = -1;

    /// <param name="run">A logged run.</param>
    /// <param name="roster">Its roster.</param>
    /// <param name="snapshotOf">By an exceedance's number; null where the log no longer has it.</param>
    public LoggedFindings(RunEntry run, Roster roster, Func<int, byte[]?> snapshotOf)
    {
        _signals = roster.Signals;
        if (roster.Rules.Length > 0)
        {
            var rules = new ByteReader(roster.Rules);
            _limits = [.. Enumerable.Range(0, rules.Count()).Select(_ => new LimitTable(rules, _signals.Length))];
            _against = rules.OptionalIndex(_signals.Length);
        }

        var bytes = new ByteReader(run.Findings ?? []);
        Exceedances =
        [
            .. run
                .Snapshots.Select((_, i) => run.ExceedancesBefore + i + 1)
                .Select(number => (number, ReadExceedance(bytes, snapshotOf(number)))),
        ];
        Trend = bytes.Remaining > 0 ? ReadTrend(bytes) : null;
    }

    public bool HasLimits => _limits.Length > 0;

    public (int Number, ExceedanceReport Report)[] Exceedances { get; }

    public TrendReport? Trend { get; }

    private static double TimeOf(long step) => step * EngineTables.StepSeconds;

    private ExceedanceReport ReadExceedance(ByteReader bytes, byte[]? snapshot)
    {
        LimitTable limit = _limits[bytes.Choice(_limits.Length)];
        var record = new Exceedance(_signals.Length)
        {
            FirstStep = bytes.Int32(),
            Peak = bytes.Number(),
            Stays = bytes.Int32(),
            Level = bytes.Choice(limit.Levels.Length),
            IsCutShort = bytes.Flag(),
        };
        for (int i = 0; i < limit.Levels.Length; i++)
        {
            record.Steps[i] = bytes.Int32();
        }

        if (snapshot is null)
        {
            return ExceedanceReport.Of(record, limit, _signals, TimeOf) with { Snapshot = null };
        }

        // NaN is no fault here, so the numbers are read as bits. An input at a rail gave no sample either.
        var samples = new ByteReader(snapshot);
        record.SnapshotStep = samples.Int32();
        for (int i = 0; i < record.Snapshot.Length; i++)
        {
            float sample = BitConverter.Int32BitsToSingle(samples.Int32());
            record.Snapshot[i] = sample == (float)SensorBank.OffScale ? float.NaN : sample;
        }

        return ExceedanceReport.Of(record, limit, _signals, TimeOf);
    }

    private TrendReport ReadTrend(ByteReader bytes)
    {
        bytes.Require(_against >= 0, "a trend reading without its rule");
        var reading = new TrendReading(_signals.Length) { FirstStep = bytes.Int32() };
        foreach (double[] values in (double[][])[reading.Means, reading.Corrected])
        {
            for (int i = 0; i < values.Length; i++)
            {
                values[i] = BitConverter.Int64BitsToDouble(bytes.Int64());
            }
        }

        return TrendReport.Of(reading, _against, _signals, TimeOf);
    }
}
