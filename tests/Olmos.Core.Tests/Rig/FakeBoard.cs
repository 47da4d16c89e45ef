using System;
using System.Collections;
using Olmos.Core.Encoding;
using Olmos.Firmware.Hardware;

namespace Olmos.Core.Tests.Rig;

/// <summary>
/// Simulated hardware that runs on either runtime. Its files outlive the loops that are powered up on it.
/// </summary>
internal sealed class FakeBoard : IInputs, IClock, IFlash, ISerial, IPins
{
    /// <summary>What each ADC channel reads. A negative count makes the read throw.</summary>
    public readonly int[] Counts = new int[20];

    /// <summary>The time that the next ADC read takes.</summary>
    public int StallMs;

    /// <summary>
    /// Makes the next reading of the stopwatch after an ADC read throw, which is inside the monitor's step.
    /// </summary>
    public bool BreaksMonitor;

    /// <summary>The names of files whose reads throw, until they are written again.</summary>
    public readonly ArrayList Unreadable = new();

    public double PulseHz;
    public long LastSampleMs;
    public int WatchdogEdges;
    public int LitTurns;
    public byte[] Incoming = new byte[0];
    public ByteWriter Outgoing = new();

    private readonly ArrayList _names = new();
    private readonly ArrayList _contents = new();
    private bool _watchdog;
    private bool _isSampled;
    private long _utcAtZero;

    public long UptimeMs { get; set; }

    public long Ticks
    {
        get
        {
            bool breaks = BreaksMonitor && _isSampled;
            _isSampled = false;
            BreaksMonitor &= !breaks;
            return breaks ? throw new InvalidOperationException() : UptimeMs * 10_000;
        }
    }

    public long UtcSeconds
    {
        get => _utcAtZero == 0 ? 0 : _utcAtZero + UptimeMs / 1000;
        set => _utcAtZero = value - UptimeMs / 1000;
    }

    public void Sleep(int milliseconds) => UptimeMs += milliseconds;

    public int ReadAdc(int channel, int conversions)
    {
        _isSampled = true;
        LastSampleMs = UptimeMs;
        UptimeMs += StallMs;
        StallMs = 0;
        return Counts[channel] < 0 ? throw new InvalidOperationException() : Counts[channel] * conversions;
    }

    public long ReadPulses(int pin, out double seconds)
    {
        seconds = UptimeMs / 1000.0;
        return (long)(PulseHz * seconds);
    }

    public int Length(string name) => _names.Contains(name) ? File(name).Length : -1;

    public byte[] File(string name) => (byte[])_contents[_names.IndexOf(name)];

    public void LoseSightOf(string record)
    {
        Unreadable.Add(record + ".a");
        Unreadable.Add(record + ".b");
    }

    public byte[] Read(string name, int offset, int count) =>
        Unreadable.Contains(name)
            ? throw new InvalidOperationException()
            : new ByteReader(File(name), offset, count).Bytes(count);

    public void Write(string name, byte[] bytes)
    {
        Delete(name);
        _names.Add(name);
        _contents.Add(new ByteReader(bytes).Bytes(bytes.Length));
    }

    public void Delete(string name)
    {
        Unreadable.Remove(name);
        int index = _names.IndexOf(name);
        if (index >= 0)
        {
            _names.RemoveAt(index);
            _contents.RemoveAt(index);
        }
    }

    public int Read(byte[] buffer)
    {
        int count = Incoming.Length < buffer.Length ? Incoming.Length : buffer.Length;
        if (count > 0)
        {
            Array.Copy(Incoming, buffer, count);
            Incoming = new ByteReader(Incoming, count, Incoming.Length - count).Bytes(Incoming.Length - count);
        }

        return count;
    }

    // A byte takes 87 µs at 115200 baud.
    public void Write(byte[] bytes)
    {
        Outgoing.Bytes(bytes);
        UptimeMs += bytes.Length * 87 / 1000;
    }

    public void SetWatchdog(bool isHigh)
    {
        WatchdogEdges += isHigh == _watchdog ? 0 : 1;
        _watchdog = isHigh;
    }

    public void SetStatus(bool isLit) => LitTurns += isLit ? 1 : 0;
}
