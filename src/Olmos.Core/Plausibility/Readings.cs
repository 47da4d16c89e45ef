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

    // Less than this is no movement.
    public const double CalmPct = 0.5;
    public const double CalmK = 5;

    /// <summary>A signal that has read the same for so many looks may be still.</summary>
    private const int LooksOfStillness = 3;

    private const int InDoubt = (int)(SignalFaults.CrossCheck | SignalFaults.Ambiguous);

    /// <summary>The speeds and the gas temperatures.</summary>
    public readonly int[] PowerSignals;

    public readonly bool[] IsGas;
    public readonly double[] Values;

    /// <summary>The values of the look before.</summary>
    public readonly double[] Earlier;

    /// <summary>
    /// A speed or a gas temperature has moved, come or gone. In most looks none has, and most checks have nothing to
    /// do.
    /// </summary>
    public bool HasMoved;

    /// <summary>
    /// The speeds and gas temperatures as they were until they moved; zero for one that was not heard.
    /// </summary>
    public readonly double[] BeforeMove;

    /// <summary>
    /// How many signals, and how many speeds and gas temperatures, read other than in the look before.
    /// </summary>
    public int Changed;

    public int PowerChanged;

    /// <summary>The sample passed the range and rate checks. Any other value may be anything.</summary>
    public readonly bool[] IsGood;

    /// <summary>
    /// Of speeds and temperatures: the sample is good and no verdict stands, so it may speak against another.
    /// </summary>
    public readonly bool[] IsWitness;

    /// <summary>The <see cref="SignalFaults"/> that a check is about to decide on.</summary>
    public readonly int[] Suspicions;

    /// <summary>The <see cref="SignalFaults"/> that stand against each signal now.</summary>
    public readonly int[] Verdicts;

    /// <summary>The verdicts on the samples that leave the delay line.</summary>
    public readonly int[] Overruled;

    public bool IsAnyOverruled;

    /// <summary>
    /// Set when one of them leaves a place where it had stayed: the looks until the delay line shows how it left. The
    /// frozen check clears this.
    /// </summary>
    public int LooksToShowStep;

    // The core speed has stepped from where it had long stood, and the look until which that is news.
    public double CoreThawFromPct;
    public int CoreThawUntil;

    /// <summary>The number of this look, counting those that were left out.</summary>
    public int Clock;

    /// <summary>The intake temperature, measured or not.</summary>
    public double IntakeK;

    private readonly double[] _afterMove;
    private readonly double[] _calm;
    private readonly double[] _lastSeen;
    private readonly int[] _looksSame;
    private readonly int[] _stepsToClear;
    private readonly int _delaySteps;

    public Readings(EngineTables tables)
    {
        int count = tables.SignalCount;
        Values = new double[count];
        Earlier = new double[count];
        BeforeMove = new double[count];
        _afterMove = new double[count];
        _calm = new double[count];
        _lastSeen = new double[count];
        _looksSame = new int[count];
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
            _calm[i] = IsGas[i] ? CalmK : CalmPct;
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

    /// <summary>Where a speed or a gas temperature stands in <see cref="PowerSignals"/>.</summary>
    public int PlaceOf(int signal)
    {
        int place = 0;
        while (PowerSignals[place] != signal)
        {
            place++;
        }

        return place;
    }

    /// <summary>
    /// Whether a look can be left out: every speed and gas temperature is good, has not moved, and still flickers. That
    /// is so in most looks, and this costs a small part of one.
    /// </summary>
    public bool IsQuiet(DelayLine line)
    {
        double[][] lines = line.Samples;
        double[] usualChange = line.UsualChange,
            afterMove = _afterMove,
            last = _lastSeen,
            calm = _calm;
        int[] looksSame = _looksSame;
        int newest = line.Newest;
        bool isQuiet = true;
        foreach (int i in PowerSignals)
        {
            double value = lines[i][newest];
            double move = value - afterMove[i];
            if (usualChange[i] < 0)
            {
                isQuiet &= line.FixedFaults(i) != 0;
            }
            else if (value == last[i])
            {
                looksSame[i] += looksSame[i] < LooksOfStillness ? 1 : 0;
                isQuiet &= looksSame[i] < LooksOfStillness;
            }
            else
            {
                isQuiet &= move <= calm[i] && -move <= calm[i] && looksSame[i] < LooksOfStillness;
                looksSame[i] = 0;
                last[i] = value;
            }
        }

        return isQuiet;
    }

    public void Take(DelayLine line, int intake, double intakeInUseK)
    {
        double[] values = Values,
            earlier = Earlier,
            afterMove = _afterMove;
        bool[] isGood = IsGood;
        System.Array.Copy(values, earlier, values.Length);
        Changed = line.ReadNewest(values, isGood);
        bool hasMoved = false;
        int changed = 0;
        foreach (int i in PowerSignals)
        {
            int verdict = Verdicts[i];
            double value = isGood[i] && (verdict == 0 || verdict == InDoubt) ? values[i] : 0;
            double move = value - afterMove[i];
            double calm = _calm[i];
            IsWitness[i] = isGood[i] && verdict == 0;
            hasMoved |= move > calm || -move > calm;
            changed += isGood[i] && values[i] != earlier[i] ? 1 : 0;
        }

        PowerChanged = changed;
        HasMoved = hasMoved;
        bool isIntakeSound = intake >= 0 && (IsWitness[intake] = isGood[intake] && Verdicts[intake] == 0);
        IntakeK = isIntakeSound ? values[intake] : intakeInUseK;
        if (hasMoved)
        {
            System.Array.Copy(afterMove, BeforeMove, afterMove.Length);
            foreach (int i in PowerSignals)
            {
                afterMove[i] = isGood[i] && (Verdicts[i] == 0 || Verdicts[i] == InDoubt) ? values[i] : 0;
            }
        }
    }

    /// <summary>What a speed read at the last looks was a spike, and it has stood at this value all along.</summary>
    public void Forget(int signal, double value) => _afterMove[signal] = BeforeMove[signal] = value;

    /// <summary>
    /// Whether a speed's or a gas temperature's movement counts. One that gave way only for safety's sake may yet be
    /// the right one.
    /// </summary>
    public bool IsHeard(int signal) => IsGood[signal] && (Verdicts[signal] == 0 || Verdicts[signal] == InDoubt);

    /// <summary>
    /// A signal has been found out, so any that gave way to it for safety's sake was right after all.
    /// </summary>
    public void AcquitTheDoubted()
    {
        foreach (int signal in PowerSignals)
        {
            if (Stands(signal, SignalFaults.Ambiguous))
            {
                Acquit(signal, SignalFaults.CrossCheck | SignalFaults.Ambiguous);
            }
        }
    }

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
            Values[i] = _afterMove[i] = _lastSeen[i] = _looksSame[i] = 0;
        }

        IsAnyOverruled = false;
        Clock = CoreThawUntil = 0;
    }
}
