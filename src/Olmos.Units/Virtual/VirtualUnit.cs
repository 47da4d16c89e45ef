using Olmos.Core.Tables;
using Olmos.Firmware;
using Olmos.Firmware.Hardware;
using Olmos.Firmware.Sensors;

namespace Olmos.Units.Virtual;

/// <summary>The real firmware loop, store and protocol on simulated hardware. Making one is a power-up.</summary>
internal sealed class VirtualUnit : ISerial, IPins, IDisposable
{
    /// <summary>After a waveform the unit stays on this long, for the monitor's lag and the commit.</summary>
    private const double SettlingSeconds = 70;

    private readonly FolderFlash? _folder;
    private bool _hasWaveform;
    private (Wiring?, EngineTables?) _restingFor;

    public VirtualUnit(IFlash flash, long utcSeconds = 0)
    {
        _folder = flash as FolderFlash;
        Clock.UtcSeconds = utcSeconds;
        Inputs = new SimulatedInputs(Clock);
        Loop = new UnitLoop(Inputs, Clock, flash, this, this, Random.Shared.NextInt64());
    }

    public VirtualClock Clock { get; } = new();

    public SimulatedInputs Inputs { get; }

    public UnitLoop Loop { get; }

    /// <summary>Where the maintenance port leads. Null is a loose cable.</summary>
    public ISerial? Cable { get; set; }

    public static VirtualUnit InFolder(string folder)
    {
        var flash = new FolderFlash(folder);
        return new VirtualUnit(flash, flash.ClockLead + DateTimeOffset.UtcNow.ToUnixTimeSeconds() ?? 0);
    }

    /// <summary>One step. Until a waveform is played, the inputs are those of a parked aircraft.</summary>
    public void Turn()
    {
        (Wiring? wiring, EngineTables? tables) = (Loop.Store.Setup.Wiring, Loop.Recorder.Tables);
        if (!_hasWaveform && wiring is not null && _restingFor != (wiring, tables))
        {
            _restingFor = (wiring, tables);
            Inputs.Play(Waveform.AtRest(tables, wiring));
        }

        Loop.Turn();
    }

    /// <summary>Plays a whole waveform, and waits until the unit has booked what it saw.</summary>
    public void Play(Waveform waveform, int seed = 1, Action<double>? progress = null, CancellationToken stop = default)
    {
        _hasWaveform = true;
        Inputs.Play(waveform, seed);
        int turns = (int)((waveform.Seconds + SettlingSeconds) / EngineTables.StepSeconds);
        for (int i = 0; i < turns && !stop.IsCancellationRequested; i++)
        {
            Turn();
            progress?.Invoke((double)i / turns);
        }
    }

    /// <summary>Cuts the power. The firmware gets no warning.</summary>
    public void Dispose()
    {
        if (_folder is not null)
        {
            _folder.ClockLead =
                Clock.UtcSeconds == 0 ? null : Clock.UtcSeconds - DateTimeOffset.UtcNow.ToUnixTimeSeconds();
            _folder.Dispose();
        }
    }

    int ISerial.Read(byte[] buffer) => Cable?.Read(buffer) ?? 0;

    void ISerial.Write(byte[] bytes) => Cable?.Write(bytes);

    void IPins.SetWatchdog(bool isHigh)
    {
        // Nothing watches a virtual unit.
    }

    void IPins.SetStatus(bool isLit)
    {
        // The link reports the same health.
    }
}
