using Olmos.Core.Tables;

namespace Olmos.Core.Plausibility;

/// <summary>
/// The cross checks that the tables give for single signals. Two signals cannot tell which of them is wrong, so without
/// a third the one that shows less power gives way.
/// </summary>
internal sealed class CrossChecks(EngineTables tables, Readings readings, SignalTies ties, Doubts doubts)
{
    /// <summary>Half a minute.</summary>
    private const int LooksToRecover = 15;

    /// <summary>The fault may be older than its discovery, since these checks are wide.</summary>
    private const double PastError = 0.05;

    // Per checked signal: the signal that its check has condemned, plus one, and for how long it has passed since.
    private readonly int[] _condemned = new int[tables.SignalCount];
    private readonly int[] _looksPassed = new int[tables.SignalCount];

    public void Look()
    {
        SignalTable[] signals = tables.Signals;
        for (int i = 0; i < signals.Length; i++)
        {
            Relation? expected = signals[i].Expected;
            if (
                expected != null
                && readings.IsGood[i]
                && readings.IsGood[expected.Source]
                && readings.Values[expected.Source] >= signals[i].CheckFrom
            )
            {
                Judge(i, signals[i], expected);
            }
        }
    }

    public void Restart()
    {
        for (int i = 0; i < _condemned.Length; i++)
        {
            Release(i);
        }
    }

    private void Judge(int signal, SignalTable table, Relation expected)
    {
        double excess = readings.Values[signal] - ties.Evaluate(expected, readings.Values, readings.IntakeK);
        bool isAbove = excess > table.MaxAboveExpected;
        bool fails = isAbove || -excess > table.MaxBelowExpected;
        if (_condemned[signal] > 0)
        {
            _looksPassed[signal] = fails ? 0 : _looksPassed[signal] + 1;
            int other = _condemned[signal] - 1 == signal ? expected.Source : signal;
            if (_looksPassed[signal] == LooksToRecover || readings.Stands(other, SignalFaults.Frozen))
            {
                Release(signal);
            }
        }
        else if (fails && IsClear(signal) && IsClear(expected.Source))
        {
            Blame(signal, expected.Source, isAbove);
        }
    }

    private void Blame(int signal, int source, bool isAbove)
    {
        bool isAmbiguous = tables.Signals[signal].ShowsPower && tables.Signals[source].ShowsPower;
        foreach (int third in readings.PowerSignals)
        {
            bool goesWithCore = third == tables.Run.CoreSpeed || ties.IsTied[third];
            isAmbiguous &= third == signal || third == source || !goesWithCore || !readings.IsWitness[third];
        }

        int blamed = isAmbiguous && isAbove ? source : signal;
        readings.Condemn(blamed, SignalFaults.CrossCheck | (isAmbiguous ? SignalFaults.Ambiguous : SignalFaults.None));
        doubts.DoubtPast(blamed, 0, PastError);
        _condemned[signal] = blamed + 1;
        _looksPassed[signal] = 0;
        if (isAmbiguous)
        {
            doubts.Note(signal, SignalFaults.CrossCheck | SignalFaults.Ambiguous);
            doubts.Note(source, SignalFaults.Ambiguous);
        }
    }

    private bool IsClear(int signal) => readings.IsWitness[signal] && readings.Suspicions[signal] == 0;

    private void Release(int signal)
    {
        if (_condemned[signal] > 0)
        {
            readings.Acquit(_condemned[signal] - 1, SignalFaults.CrossCheck | SignalFaults.Ambiguous);
            _condemned[signal] = 0;
        }
    }
}
