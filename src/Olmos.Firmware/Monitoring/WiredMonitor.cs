using Olmos.Core;
using Olmos.Core.Accounts;
using Olmos.Core.Runs;
using Olmos.Core.Tables;
using Olmos.Firmware.Sensors;
using Olmos.Firmware.Store;

namespace Olmos.Firmware.Monitoring;

/// <summary>Core's monitor, connected to the unit's inputs and started from its account book.</summary>
internal sealed class WiredMonitor : IRunSink
{
    /// <summary>Many times what a flight leaves open. Beyond it, the next run starts a count of its own.</summary>
    private const int MostHeatNumbers = 4096;

    public readonly EngineTables Tables;
    public readonly LifeMonitor Monitor;
    public readonly Reserve Reserve;
    public readonly ExceedancePace Pace;

    /// <summary>A signal that the tables need is not wired, so runs will be flagged or estimated.</summary>
    public readonly bool LacksSignals;

    /// <summary>A run that has ended and is not booked yet. The owner clears it.</summary>
    public RunResult? Ended;

    private readonly LifeAccounts _accounts;
    private readonly int[] _channels;
    private readonly double[] _samples;

    public WiredMonitor(EngineTables tables, Wiring wiring)
    {
        Tables = tables;
        _accounts = new LifeAccounts(tables);
        Monitor = new LifeMonitor(_accounts, this);
        Reserve = new Reserve(tables, Monitor);
        Pace = new ExceedancePace(Monitor.RunSoFar.Exceedances);
        _channels = new int[tables.SignalCount];
        _samples = new double[tables.SignalCount];
        for (int i = 0; i < _channels.Length; i++)
        {
            _channels[i] = wiring.Find(tables.SignalName(i));
            if (_channels[i] < 0)
            {
                Monitor.Signals.MarkNotFitted(i);
                LacksSignals |= !tables.Signals[i].IsOptional;
            }
        }
    }

    public void TakeAccounts(AccountBook book)
    {
        foreach (Account account in book.Accounts())
        {
            if (account.TableIndex >= 0)
            {
                _accounts.SetConsumedCycles(account.TableIndex, account.Consumed);
            }
        }
    }

    /// <summary>The parts' lives are unknown, so results are also to say what a crack would add.</summary>
    public void AllowForCracks()
    {
        for (int i = 0; i < Tables.Areas.Length; i++)
        {
            Monitor.Damage.AreaOf(i).UnknownCrack =
                Tables.Areas[i].Crack == null ? null : new UnknownCrack(Tables.Areas[i]);
        }
    }

    /// <summary>The clock is trusted if it was set both then and now, and has not gone back.</summary>
    public void TakeHeat(AccountBook book, long utcSeconds)
    {
        if (book.HeatTablesChecksum == Tables.Checksum && book.Heat.Length >= 2 * Tables.Thermal.Count)
        {
            Monitor.Restore(
                book.Heat,
                book.HeatUtcSeconds > 0 && utcSeconds >= book.HeatUtcSeconds ? utcSeconds - book.HeatUtcSeconds : -1
            );
        }
    }

    /// <summary>Puts what the monitor's shutdown leaves into a book in which that run has been booked.</summary>
    public void LeaveHeat(AccountBook book, long utcSeconds)
    {
        Shutdown shutdown = Monitor.Shutdown;
        book.Heat = new double[shutdown.Length <= MostHeatNumbers ? shutdown.Length : 2 * Tables.Thermal.Count];
        System.Array.Copy(shutdown.State, book.Heat, book.Heat.Length);
        book.HeatTablesChecksum = Tables.Checksum;
        book.HeatUtcSeconds = utcSeconds;
    }

    /// <summary>With <paramref name="sensors"/> null, a step for which no samples were taken.</summary>
    public void Step(SensorBank? sensors)
    {
        double[] samples = _samples;
        for (int i = 0; i < samples.Length; i++)
        {
            samples[i] = sensors == null || _channels[i] < 0 ? double.NaN : sensors.Values[_channels[i]];
        }

        Monitor.Step(samples);
    }

    /// <summary>Whether some speed or gas temperature is measured, by which the monitor would see a run.</summary>
    public bool HasWitness()
    {
        for (int i = 0; i < _channels.Length; i++)
        {
            if (
                Tables.Signals[i].Kind is SignalKind.Speed or SignalKind.GasTemperature
                && Monitor.Signals.IsMeasured(i)
            )
            {
                return true;
            }
        }

        return false;
    }

    public void RunEnded(RunResult run) => Ended = run;
}
