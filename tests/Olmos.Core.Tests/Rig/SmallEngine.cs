using System.Collections;
using Olmos.Core.Accounts;
using Olmos.Core.Runs;
using Olmos.Core.Tables;

namespace Olmos.Core.Tests.Rig;

/// <summary>A monitor on the tables of tests/samples/small.toml, and a throttle to fly it with.</summary>
internal sealed class SmallEngine : IRunSink, IStepObserver
{
    public const int N2 = 0;
    public const int Tat = 1;
    public const int Egt = 2;
    public const int Shaft = 0;
    public const int Bore = 1;
    public const int Slot = 2;

    public readonly LifeAccounts Accounts = new(EngineTables.Load(FrozenImage.Version1()));
    public readonly LifeMonitor Monitor;
    public readonly ArrayList Runs = new();

    /// <summary>The temperatures of the latest run's first step.</summary>
    public readonly double[] FirstK = new double[2];

    private readonly double[] _samples = new double[3];
    private double _speedPct;
    private bool _isInRun;

    public SmallEngine()
    {
        Monitor = new LifeMonitor(Accounts, this) { Observer = this };
    }

    public RunResult Last => (RunResult)Runs[Runs.Count - 1];

    /// <summary>Moves the throttle at 10 % a step, then holds it.</summary>
    public SmallEngine Go(double speedPct, int holdSteps = 10)
    {
        while (_speedPct != speedPct)
        {
            _speedPct =
                _speedPct < speedPct - 10 ? _speedPct + 10
                : _speedPct > speedPct + 10 ? _speedPct - 10
                : speedPct;
            Hold(1);
        }

        return Hold(holdSteps);
    }

    public SmallEngine Jump(double speedPct, int holdSteps)
    {
        _speedPct = speedPct;
        return Hold(holdSteps);
    }

    /// <summary>Holds the throttle while some signals read one value instead of their own.</summary>
    public SmallEngine Hold(int steps, double reading = 0, params int[] signals)
    {
        for (int i = 0; i < steps; i++)
        {
            _samples[N2] = _speedPct;
            _samples[Tat] = 288.15;
            _samples[Egt] = 288.15 + 7 * _speedPct;
            foreach (int signal in signals)
            {
                _samples[signal] = reading;
            }

            Monitor.Step(_samples);
        }

        return this;
    }

    public RunResult Stop() => Go(0).Last;

    public void RunEnded(RunResult run)
    {
        Runs.Add(run.Copy());
        _isInRun = false;
    }

    public void Begins() => _isInRun = false;

    public void Counted(long step, double[] values, int[] faults, double[] metalK, double[] stressMpa)
    {
        if (!_isInRun)
        {
            System.Array.Copy(metalK, FirstK, FirstK.Length);
            _isInRun = true;
        }
    }
}
