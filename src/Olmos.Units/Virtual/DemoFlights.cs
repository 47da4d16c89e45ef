using Olmos.Core;
using Olmos.Core.Tables;
using Olmos.Firmware.Sensors;
using Olmos.Flights.Missions;
using Olmos.Flights.Replays;
using Olmos.Flights.Reports;
using Olmos.Units.Downloads;

namespace Olmos.Units.Virtual;

/// <summary>Flies missions through the firmware of a unit with new parts, with a power-up for each.</summary>
/// <param name="image">The tables, as the unit is sent them.</param>
/// <param name="wiring">The unit's inputs.</param>
/// <param name="report">Sees every step and cycle, if there is one.</param>
internal sealed class DemoFlights(byte[] image, Wiring wiring, FlightReport? report)
{
    /// <summary>Returns what the unit holds afterwards.</summary>
    public Download Fly(Mission[] missions, Action<double> progress)
    {
        var tables = EngineTables.Load(image);
        var flash = new MemoryFlash();
        Commissioning.WithNewParts(flash, image, wiring, "DEMO");
        foreach ((int i, Mission mission) in missions.Index())
        {
            using var unit = new VirtualUnit(flash);
            if (report is not null)
            {
                LifeMonitor monitor = unit.Loop.Recorder.Wired!.Monitor;
                monitor.Observer = new RunSteps(monitor, (step, values, faults, metalK, stressMpa) =>
                    report.Counted(i + 1, step * EngineTables.StepSeconds, values, faults, metalK, stressMpa)
                );
                monitor.ObserveCycles(report);
            }

            var waveform = Waveform.Of(mission.Steps, tables, wiring);
            unit.Play(waveform, progress: share => progress((i + share) / missions.Length));
        }

        return Commissioning.ReadOut(flash);
    }
}
