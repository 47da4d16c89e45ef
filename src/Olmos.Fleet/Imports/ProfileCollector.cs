using System.Security.Cryptography;
using System.Text;
using Olmos.Core.Tables;
using Olmos.Fleet.Ledger;
using Olmos.Flights.Replays;

namespace Olmos.Fleet.Imports;

/// <summary>Takes the profile of each run of a replay.</summary>
internal sealed class ProfileCollector : IReplayObserver
{
    private const int StepsInMinute = 120;

    private readonly Replay _replay;
    private readonly EngineTables _tables;
    private readonly Dictionary<int, Sums> _runs = [];

    public ProfileCollector(Replay replay)
    {
        (_replay, _tables) = (replay, replay.Accounts.Tables);
        replay.Observe(this);
    }

    public void Counted(int run, double timeS, double[] values, int[]? faults, double[] metalK, double[] stressMpa)
    {
        if (faults is not null && _replay.IsRunTime(timeS))
        {
            Of(run - 1).Add(values, _tables.Run.CoreSpeed);
        }
    }

    public FlightProfile ProfileOf(int run)
    {
        Sums sums = Of(run);
        int StepsIn(int minute) => Math.Min(StepsInMinute, sums.Steps - minute * StepsInMinute);
        float[] Means(int signal) =>
            [.. sums.Minutes.Select((each, i) => (float)Math.Round(each[signal] / StepsIn(i), 2))];
        int[] signals =
        [
            .. Enumerable.Range(0, _tables.SignalCount).Where(i => sums.Steps > 0 && Means(i).All(float.IsFinite)),
        ];
        return new FlightProfile(
            _replay.Runs[run].Report.StartS ?? 0,
            _tables.SignalName(_tables.Run.CoreSpeed),
            signals.ToDictionary(_tables.SignalName, Means),
            signals.ToDictionary(_tables.SignalName, i => (float)sums.Peaks[i])
        );
    }

    /// <summary>
    /// How schema 1 knew a run: its engine, its start and its core speed, for the first two minutes and for all of it.
    /// </summary>
    public string Schema1Fingerprint(int run, string engine, DateTime? startUtc)
    {
        object? start = (object?)LedgerFile.Seconds(startUtc) ?? _replay.Runs[run].Report.StartS;
        string Digest(ulong hash) =>
            Convert.ToHexString(SHA256.HashData(Encoding.UTF8.GetBytes($"{engine}\n{start}\n{hash}")))[..16];
        return Digest(Of(run).OpeningHash) + Digest(Of(run).Hash);
    }

    private Sums Of(int run) => _runs.TryGetValue(run, out Sums? sums) ? sums : _runs[run] = new(_tables.SignalCount);

    private sealed class Sums(int signals)
    {
        public List<double[]> Minutes { get; } = [];

        public double[] Peaks { get; } = [.. Enumerable.Repeat((double)float.MinValue, signals)];

        public int Steps { get; private set; }

        public ulong Hash { get; private set; }

        public ulong OpeningHash { get; private set; }

        public void Add(double[] values, int speed)
        {
            if (Steps++ % StepsInMinute == 0)
            {
                Minutes.Add(new double[signals]);
            }

            double[] minute = Minutes[^1];
            for (int i = 0; i < signals; i++)
            {
                minute[i] += values[i];
                Peaks[i] = Math.Max(Peaks[i], values[i]);
            }

            // FNV-1a over the speed in tenths of a percent.
            Hash = (Hash ^ (ulong)(long)(10 * values[speed] + 0.4321)) * 0x100000001B3;
            OpeningHash = Steps <= 2 * StepsInMinute ? Hash : OpeningHash;
        }
    }
}
