using Olmos.Core.Encoding;
using Olmos.Core.Runs;

namespace Olmos.Firmware.Store;

/// <summary>A run as the log keeps it. Its <see cref="Roster"/> names the signals and the accounts.</summary>
internal sealed class RunEntry(int signalCount, int accountCount)
{
    /// <summary>
    /// Set among an account's <see cref="Core.Damage.AreaFaults"/> bits when it was in crack propagation.
    /// </summary>
    public const int Propagating = 0x80;

    /// <summary>A signal's higher bits follow the rest of the entry, where a reader of fewer does not look.</summary>
    private const int ShortBits = 16;

    /// <summary>Zero where the clock was not set.</summary>
    public long StartUtcSeconds;

    public int Steps;
    public int AirborneSteps;
    public RunStart Start;
    public RunFaults Faults;
    public readonly int[] SignalFaults = new int[signalCount];
    public readonly double[] Damage = new double[accountCount];
    public readonly int[] AreaBits = new int[accountCount];

    /// <summary>Only in a held run: what each account is to book if it proves to be in crack propagation.</summary>
    public double[]? DamageIfCracked;

    /// <summary>Its exceedances are numbered on from this. The book sets it.</summary>
    public int ExceedancesBefore;

    /// <summary>One for each exceedance. They are stored apart, so in an entry that was read they are null.</summary>
    public byte[]?[] Snapshots = new byte[0][];

    /// <summary>The exceedances and the trend reading, which only the ground reads. Null for neither.</summary>
    public byte[]? Findings;

    public bool IsEstimated => (Faults & RunResult.Estimating) != 0;

    public static RunEntry Read(ByteReader bytes, Roster roster)
    {
        var run = new RunEntry(roster.Signals.Length, roster.Areas.Length)
        {
            StartUtcSeconds = bytes.Int64(),
            Steps = bytes.Int32(),
            AirborneSteps = bytes.Int32(),
            Start = (RunStart)bytes.Choice((int)RunStart.Running + 1),
            Faults = (RunFaults)bytes.UInt16(),
        };
        for (int i = 0; i < run.SignalFaults.Length; i++)
        {
            run.SignalFaults[i] = bytes.UInt16();
        }

        for (int i = 0; i < run.Damage.Length; i++)
        {
            run.Damage[i] = bytes.NonNegative();
            run.AreaBits[i] = bytes.Byte();
        }

        for (int i = 0; bytes.Remaining > 0 && i < run.SignalFaults.Length; i++)
        {
            run.SignalFaults[i] |= bytes.Byte() << ShortBits;
        }

        run.DamageIfCracked = bytes.Remaining > 0 ? bytes.Numbers(run.Damage.Length) : null;
        if (bytes.Remaining > 0)
        {
            run.ExceedancesBefore = bytes.Int32();
            run.Snapshots = new byte[bytes.Byte()][];
            run.Findings = bytes.Bytes(bytes.Remaining);
        }

        return run;
    }

    public byte[] ToBytes()
    {
        var bytes = new ByteWriter();
        bytes.Int64(StartUtcSeconds);
        bytes.Int32(Steps);
        bytes.Int32(AirborneSteps);
        bytes.Byte((int)Start);
        bytes.UInt16((int)Faults);
        int any = 0;
        foreach (int faults in SignalFaults)
        {
            bytes.UInt16(faults & ((1 << ShortBits) - 1));
            any |= faults;
        }

        for (int i = 0; i < Damage.Length; i++)
        {
            bytes.Number(Damage[i]);
            bytes.Byte(AreaBits[i]);
        }

        bool hasMore = any >> ShortBits != 0 || DamageIfCracked != null || Findings != null;
        for (int i = 0; hasMore && i < SignalFaults.Length; i++)
        {
            bytes.Byte(SignalFaults[i] >> ShortBits);
        }

        bytes.Numbers(DamageIfCracked ?? new double[Findings == null ? 0 : Damage.Length]);
        if (Findings != null)
        {
            bytes.Int32(ExceedancesBefore);
            bytes.Byte(Snapshots.Length);
            bytes.Bytes(Findings);
        }

        return bytes.ToArray();
    }
}
