using Olmos.Core.Tables;

namespace Olmos.Core.Plausibility;

/// <summary>
/// The newest samples at the latest look, and the verdicts that the checks have reached on each signal. A look is at
/// what enters the delay line, so a verdict also reaches the seconds before it, which have not been counted yet.
/// </summary>
internal sealed class Readings
{
    /// <summary>The checks look every two seconds.</summary>
    public const int StepsPerLook = 4;

    /// <summary>From here on an engine is at flying power, in percent of its full core speed.</summary>
    public const double FlyingPct = 75;

    /// <summary>The speeds and the gas temperatures.</summary>
    public readonly int[] PowerSignals;

    public readonly bool[] IsGas;
    public readonly double[] Values;

    /// <summary>The values of the look before.</summary>
    public readonly double[] Earlier;

    /// <summary>The sample passed the range and rate checks. Any other value may be anything.</summary>
    public readonly bool[] IsGood;

    /// <summary>The sample is good and no verdict stands against its signal, so it may speak against another.</summary>
    public readonly bool[] IsWitness;

    /// <summary>The <see cref="SignalFaults"/> that a check is about to decide on.</summary>
    public readonly int[] Suspicions;

    /// <summary>The <see cref="SignalFaults"/> that stand against each signal now.</summary>
    public readonly int[] Verdicts;

    /// <summary>The verdicts on the samples that leave the delay line.</summary>
    public readonly int[] Overruled;

    public bool IsAnyOverruled;

    /// <summary>The intake temperature, measured or not.</summary>
    public double IntakeK;

    private readonly int[] _stepsToClear;
    private readonly int _delaySteps;

    public Readings(EngineTables tables)
    {
        int count = tables.SignalCount;
        Values = new double[count];
        Earlier = new double[count];
        IsGas = new bool[count];
        IsGood = new bool[count];
        IsWitness = new bool[count];
        Suspicions = new int[count];
        Verdicts = new int[count];
        Overruled = new int[count];
        _stepsToClear = new int[count];
        _delaySteps = tables.Run.MaxGapSteps;
        int powerCount = 0;
        for (int i = 0; i < count; i++)
        {
            IsGas[i] = tables.Signals[i].Kind == SignalKind.GasTemperature;
            powerCount += tables.Signals[i].ShowsPower ? 1 : 0;
        }

        PowerSignals = new int[powerCount];
        for (int i = count - 1; i >= 0; i--)
        {
            if (tables.Signals[i].ShowsPower)
            {
                PowerSignals[--powerCount] = i;
            }
        }
    }

    public void Take(DelayLine line, int intake, double intakeInUseK)
    {
        System.Array.Copy(Values, Earlier, Values.Length);
        line.ReadNewest(Values, IsGood);
        bool[] isWitness = IsWitness;
        for (int i = 0; i < isWitness.Length; i++)
        {
            isWitness[i] = IsGood[i] && Verdicts[i] == 0;
        }

        IntakeK = isWitness[intake] ? Values[intake] : intakeInUseK;
    }

    /// <summary>Whether a signal's movement counts. One that gave way only for safety's sake may yet be the right one.</summary>
    public bool IsHeard(int signal) =>
        IsWitness[signal]
        || (IsGood[signal] && Verdicts[signal] == (int)(SignalFaults.CrossCheck | SignalFaults.Ambiguous));

    public bool Stands(int signal, SignalFaults cause) => (Verdicts[signal] & (int)cause) != 0;

    public void Suspect(int signal, SignalFaults cause, bool isSuspect) =>
        Suspicions[signal] = isSuspect ? Suspicions[signal] | (int)cause : Suspicions[signal] & ~(int)cause;

    /// <summary>Nothing in the delay line, and nothing that follows, is believed of this signal.</summary>
    public void Condemn(int signal, SignalFaults cause)
    {
        Verdicts[signal] |= (int)cause;
        Overruled[signal] |= (int)cause;
        Suspicions[signal] &= ~(int)cause;
        IsWitness[signal] = false;
        IsAnyOverruled = true;
    }

    /// <summary>The samples that enter from now on are believed again, unless another verdict stands.</summary>
    public void Acquit(int signal, SignalFaults cause)
    {
        if (Stands(signal, cause))
        {
            Verdicts[signal] &= ~(int)cause;
            _stepsToClear[signal] = _delaySteps + 1;
        }
    }

    /// <summary>A sample of each signal has left the delay line.</summary>
    public void Advance()
    {
        IsAnyOverruled = false;
        for (int i = 0; i < Overruled.Length; i++)
        {
            if (Overruled[i] != 0 && Verdicts[i] == 0 && --_stepsToClear[i] <= 0)
            {
                Overruled[i] = 0;
            }

            IsAnyOverruled |= Overruled[i] != 0;
        }
    }

    public void Clear()
    {
        for (int i = 0; i < Verdicts.Length; i++)
        {
            Suspicions[i] = Verdicts[i] = Overruled[i] = 0;
            IsGood[i] = IsWitness[i] = false;
        }

        IsAnyOverruled = false;
    }
}
