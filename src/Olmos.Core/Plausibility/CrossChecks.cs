using Olmos.Core.Numerics;
using Olmos.Core.Tables;

namespace Olmos.Core.Plausibility;

/// <summary>
/// The cross checks that the tables give for single signals. Two signals cannot tell which of them is wrong, so a third
/// is asked, and without its word the one that shows less power gives way.
/// </summary>
internal sealed class CrossChecks(EngineTables tables, Readings readings, SignalTies ties, Doubts doubts)
{
    /// <summary>Half a minute.</summary>
    private const int LooksToRecover = 15;

    /// <summary>The fault may be older than its discovery, since these checks are wide.</summary>
    private const double PastError = 0.05;

    /// <summary>The third signal sides with one of the two if it is nearer to it by this much core speed.</summary>
    private const double VotePct = 12;

    /// <summary>It must look even if nothing has moved.</summary>
    public bool IsBusy;

    // Per checked signal: the signal that its check has condemned, plus one, and for how long it has passed since.
    private readonly int[] _condemned = new int[tables.SignalCount];
    private readonly int[] _looksPassed = new int[tables.SignalCount];

    public void Look()
    {
        SignalTable[] signals = tables.Signals;
        IsBusy = false;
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
        IsBusy |= fails || _condemned[signal] > 0;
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
        bool areComparable = GoesWithCore(signal) && GoesWithCore(source);
        double voteForSignal = areComparable ? Vote(signal, source) : 0;

        // A third signal that is as still as the source may be frozen with it.
        bool isSourceStill = readings.Values[source] == readings.Earlier[source];
        bool isAmbiguous =
            areComparable && (Portable.Abs(voteForSignal) < VotePct || (isSourceStill && voteForSignal < 0));
        bool isSourceWrong = voteForSignal >= VotePct || (isAmbiguous && isAbove && voteForSignal > -VotePct);
        int blamed = isSourceWrong ? source : signal;
        readings.Condemn(blamed, SignalFaults.CrossCheck | (isAmbiguous ? SignalFaults.Ambiguous : SignalFaults.None));
        doubts.DoubtPast(blamed, 0, PastError);
        _condemned[signal] = blamed + 1;
        _looksPassed[signal] = 0;
        if (isAmbiguous && voteForSignal > -VotePct)
        {
            doubts.Note(signal, SignalFaults.CrossCheck | SignalFaults.Ambiguous);
            doubts.Note(source, SignalFaults.Ambiguous);
        }
    }

    /// <summary>
    /// By how much core speed a third signal is nearer to the one than to the other. Zero without a third.
    /// </summary>
    private double Vote(int signal, int source)
    {
        foreach (int third in readings.PowerSignals)
        {
            if (third != signal && third != source && GoesWithCore(third) && readings.IsWitness[third])
            {
                double thirdPct = Implied(third);
                return Portable.Abs(Implied(source) - thirdPct) - Portable.Abs(Implied(signal) - thirdPct);
            }
        }

        return 0;
    }

    private bool GoesWithCore(int signal) => signal == tables.Run.CoreSpeed || ties.IsTied[signal];

    private double Implied(int signal) =>
        signal == tables.Run.CoreSpeed
            ? readings.Values[signal]
            : ties.ToCore(signal, readings.Values[signal], readings.IntakeK);

    private bool IsClear(int signal) =>
        readings.IsGood[signal] && readings.Verdicts[signal] + readings.Suspicions[signal] == 0;

    private void Release(int signal)
    {
        if (_condemned[signal] > 0)
        {
            readings.Acquit(_condemned[signal] - 1, SignalFaults.CrossCheck | SignalFaults.Ambiguous);
            _condemned[signal] = 0;
        }
    }
}
