using Olmos.Core;
using Olmos.Core.Accounts;
using Olmos.Core.Plausibility;
using Olmos.Core.Tables;

namespace Olmos.TableCompiler.Learning;

/// <summary>A recording to learn from.</summary>
/// <param name="Name">Its file.</param>
/// <param name="Steps">Every half second, a sample of each of the tables' signals, NaN where there is none.</param>
/// <param name="IsRecorded">Per signal: the recording has a column for it.</param>
/// <param name="Assumed">Constant values, by signal, for some that it has not.</param>
internal sealed record LearningFlight(
    string Name,
    double[][] Steps,
    bool[] IsRecorded,
    IReadOnlyDictionary<int, double> Assumed
)
{
    /// <summary>The intake temperature of a step, or NaN.</summary>
    public double IntakeK(double[] step, EngineTables tables)
    {
        int intake = tables.Run.Intake;
        return Assumed.TryGetValue(intake, out double assumed) ? assumed : step[intake];
    }

    /// <summary>Flies the recording through the monitor.</summary>
    /// <param name="tables">The engine.</param>
    /// <param name="spoil">Changes a copy of each step.</param>
    /// <param name="afterStep">Sees the checks after each step.</param>
    public FlownFlight Fly(EngineTables tables, Action<double[]>? spoil = null, Action<SignalChecks>? afterStep = null)
    {
        var flown = new FlownFlight(new LifeAccounts(tables));
        var monitor = new LifeMonitor(flown.Accounts, flown);
        foreach (int signal in Enumerable.Range(0, tables.SignalCount).Where(signal => !IsRecorded[signal]))
        {
            monitor.Signals.MarkNotFitted(signal);
        }

        foreach ((int signal, double value) in Assumed)
        {
            monitor.Signals.Assume(signal, value);
        }

        double[] samples = new double[tables.SignalCount];
        foreach (double[] step in Steps)
        {
            step.CopyTo(samples, 0);
            spoil?.Invoke(samples);
            monitor.Step(samples);
            afterStep?.Invoke(monitor.Signals);
        }

        monitor.Finish();
        return flown;
    }
}
