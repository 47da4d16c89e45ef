using Olmos.Core.Numerics;
using Olmos.Core.Tables;

namespace Olmos.Core.Plausibility;

/// <summary>
/// How far the truth may lie from what stands in for a signal: by what the tables say, and by what this engine showed
/// at high power while the sensor still worked. Errors are shares of the signal's value.
/// </summary>
internal sealed class SubstituteErrors(EngineTables tables, double[] values, SignalTies ties, Doubts doubts)
{
    // Where the tables say nothing. The first three are what a substitute that is fitted to the engine achieves.
    private const double CoreError = 0.0075;
    private const double SpoolError = 0.02;
    private const double GasError = 0.02;
    private const double PressureError = 0.3;

    // A value that is only guessed.
    private const double GuessedSpeedError = 0.04;
    private const double GuessedGasError = 0.08;

    private const double LowPowerWeight = 0.4;
    private const double HighPowerPct = 85;
    private const int LooksRemembered = 8;

    // Per signal: the mean of the reading over its stand-in, less one.
    private readonly double[] _bias = new double[tables.SignalCount];

    // And the most that it has been: the gas lags, so that its first looks at power show too little.
    private readonly double[] _highestBias = new double[tables.SignalCount];
    private readonly int[] _looks = new int[tables.SignalCount];

    // Per signal: the error with which it has been replaced at power in this run, or zero.
    private readonly double[] _errorAtPower = new double[tables.SignalCount];
    private int _next;

    /// <summary>Compares one of the signals with what would stand in for it.</summary>
    public void Look(Readings readings)
    {
        int core = tables.Run.CoreSpeed;
        int count = readings.PowerSignals.Length;
        _next = (_next + 1) % count;
        _next = readings.PowerSignals[_next] == core ? (_next + 1) % count : _next;
        int signal = readings.PowerSignals[_next];
        double corePct = readings.Values[core];
        bool areBothGood = readings.IsWitness[signal] && readings.IsWitness[core];
        if (!areBothGood || corePct < HighPowerPct || !ties.IsTied[signal] || ties.IsOnLine[signal])
        {
            return;
        }

        if ((readings.Suspicions[signal] | readings.Suspicions[core]) == 0)
        {
            Note(signal, readings.Values[signal], ties.FromCore(signal, corePct, readings.IntakeK));
            if (!readings.IsGas[signal])
            {
                Note(core, corePct, ties.ToCore(signal, readings.Values[signal], readings.IntakeK));
            }
        }
    }

    /// <summary>
    /// The sensor may have come back and shown what its substitute is worth. If it never did, and the tables do not
    /// say, the substitute may be another engine's and miss the take-off altogether.
    /// </summary>
    public void EndRun()
    {
        for (int signal = 0; signal < _looks.Length; signal++)
        {
            if (_errorAtPower[signal] > 0 && _looks[signal] > 0)
            {
                WidenByBias(signal, _errorAtPower[signal]);
            }
            else if (
                _errorAtPower[signal] > 0
                && tables.Signals[signal].ShowsPower
                && tables.Checks.SubstituteError[signal] == 0
            )
            {
                doubts.HideCycle(signal);
            }

            _errorAtPower[signal] = 0;
        }
    }

    public void Restart()
    {
        System.Array.Clear(_looks, 0, _looks.Length);
        _next = 0;
    }

    /// <summary>Doubts a signal that its substitute stands in for.</summary>
    public void Substituted(int signal, bool isFitted)
    {
        // Without the sensor the substitute is the signal, unless the tables say how good it is.
        double error = tables.Checks.SubstituteError[signal];
        if (error == 0 && isFitted)
        {
            error = tables.Signals[signal].Kind switch
            {
                SignalKind.Speed => signal == tables.Run.CoreSpeed ? CoreError : SpoolError,
                SignalKind.GasTemperature => GasError,
                SignalKind.Pressure => PressureError,
                _ => 0,
            };
        }

        if (error > 0)
        {
            Widen(signal, error);
        }
    }

    /// <summary>Doubts a signal that follows another for want of a substitute.</summary>
    public void Guessed(int signal)
    {
        Widen(signal, tables.Signals[signal].Kind == SignalKind.Speed ? GuessedSpeedError : GuessedGasError);
        doubts.HideCycle(signal);
    }

    private void Widen(int signal, double error)
    {
        // The margin is worked out at full power, where an error made at idle does little.
        double corePct = values[tables.Run.CoreSpeed];
        if (corePct >= 0.01 * Readings.FlyingPct * ties.FullPct(tables.Run.CoreSpeed))
        {
            _errorAtPower[signal] = Portable.Max(_errorAtPower[signal], error);
            WidenByBias(signal, error);
        }
        else if (corePct >= tables.Run.IdlePct)
        {
            doubts.Widen(signal, LowPowerWeight * error, LowPowerWeight * error);
        }
    }

    private void WidenByBias(int signal, double error)
    {
        bool isKnown = _looks[signal] > 0;
        doubts.Widen(
            signal,
            error + (isKnown ? Portable.Max(0, -_bias[signal]) : 0),
            error + (isKnown ? _highestBias[signal] : 0)
        );
    }

    private void Note(int signal, double reading, double standIn)
    {
        if (standIn > 1)
        {
            _looks[signal] += _looks[signal] < LooksRemembered ? 1 : 0;
            _bias[signal] += (reading / standIn - 1 - _bias[signal]) / _looks[signal];
            _highestBias[signal] = Portable.Max(reading / standIn - 1, _looks[signal] > 1 ? _highestBias[signal] : 0);
        }
    }
}
