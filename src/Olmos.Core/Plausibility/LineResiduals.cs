using Olmos.Core.Numerics;
using Olmos.Core.Tables;

namespace Olmos.Core.Plausibility;

/// <summary>
/// How far each pair of signals on the operating line disagrees while the engine runs steadily, in percent of corrected
/// core speed. Members are numbered as in the line's signals, and pairs as in its tolerances.
/// </summary>
internal sealed class LineResiduals
{
    /// <summary>No mean counts before it has this many looks.</summary>
    public const int LeastLooks = 3;

    /// <summary>The engine is steady when for two looks no speed has moved by this much, in core speed.</summary>
    private const double SteadyPct = 1.5;

    /// <summary>The recent mean is one over about 16 seconds.</summary>
    private const int RecentLooks = 8;

    /// <summary>The line is trusted this far beyond its last point.</summary>
    private const double BeyondPct = 2;

    /// <summary>Per member: it has a say in the latest look.</summary>
    public readonly bool[] IsHeard;

    /// <summary>Per member: the corrected core speed that it implies.</summary>
    public readonly double[] ImpliedPct;

    // Per pair: its members, and what the second implies less what the first does.
    public readonly int[] First;
    public readonly int[] Second;
    public readonly double[] Latest;
    public readonly double[] Recent;
    public readonly double[] OverRun;
    public readonly int[] Looks;
    public readonly double[] AtLowPower;
    public readonly int[] LowPowerLooks;

    private readonly OperatingLine _line;
    private readonly Readings _readings;
    private readonly Curve[] _inverse;
    private readonly double _idlePct;
    private int _steadyLooks;
    private int _looksHot;

    public LineResiduals(OperatingLine line, Readings readings, double idlePct)
    {
        _line = line;
        _readings = readings;
        _idlePct = idlePct;
        int members = line.Signals.Length;
        int pairs = line.RunPct.Length;
        IsHeard = new bool[members];
        ImpliedPct = new double[members];
        _inverse = new Curve[members];
        First = new int[pairs];
        Second = new int[pairs];
        Latest = new double[pairs];
        Recent = new double[pairs];
        OverRun = new double[pairs];
        Looks = new int[pairs];
        AtLowPower = new double[pairs];
        LowPowerLooks = new int[pairs];
        for (int first = 0, pair = 0; first < members; first++)
        {
            _inverse[first] = line.Curves[first].Inverse()!;
            for (int second = first + 1; second < members; second++, pair++)
            {
                First[pair] = first;
                Second[pair] = second;
            }
        }
    }

    public bool IsPairHeard(int pair) => IsHeard[First[pair]] && IsHeard[Second[pair]];

    /// <summary>Takes a look, and says whether it was at steady high power.</summary>
    public bool Look()
    {
        double root = SignalTies.RootTheta(_readings.IntakeK);
        double lowestPct = double.MaxValue;
        double fastestPct = 0;
        double hottestPct = 0;
        bool isSteady = true;
        for (int m = 0; m < IsHeard.Length; m++)
        {
            int signal = _line.Signals[m];
            IsHeard[m] = _readings.IsHeard(signal) && _readings.Suspicions[signal] == 0;
            if (!IsHeard[m])
            {
                continue;
            }

            bool isGas = _readings.IsGas[signal];
            double corrected = _readings.Values[signal] / (isGas ? root * root : root);
            double implied = m == 0 ? corrected : _inverse[m].Extended(corrected);
            isSteady &= isGas || (implied - ImpliedPct[m] < SteadyPct && ImpliedPct[m] - implied < SteadyPct);
            ImpliedPct[m] = implied;
            lowestPct = implied < lowestPct ? implied : lowestPct;
            fastestPct = !isGas && implied > fastestPct ? implied : fastestPct;
            hottestPct = isGas && implied > hottestPct ? implied : hottestPct;
        }

        _steadyLooks = isSteady && fastestPct >= _idlePct ? _steadyLooks + 1 : 0;
        _looksHot = _steadyLooks > 0 && hottestPct >= _line.HighPowerPct + 5 ? _looksHot + 1 : 0;
        double[] corePct = _line.Curves[0].X;
        if (_steadyLooks < 2 || lowestPct > corePct[corePct.Length - 1] + BeyondPct)
        {
            return false;
        }

        // The gas alone shows high power only after half a minute. It may be cooling from a start, or be right while
        // the speeds have frozen, which their own check finds sooner.
        bool isHigh = fastestPct >= _line.HighPowerPct || _looksHot > 15;
        Add(isHigh);
        return isHigh;
    }

    public void Restart()
    {
        _steadyLooks = _looksHot = 0;
        for (int pair = 0; pair < Looks.Length; pair++)
        {
            Looks[pair] = LowPowerLooks[pair] = 0;
            Recent[pair] = OverRun[pair] = AtLowPower[pair] = 0;
        }
    }

    /// <summary>How far a member's implied speed moves when its corrected value is multiplied by a factor.</summary>
    public double ShiftPct(int member, double factor) =>
        _inverse[member].Extended(factor * _line.Curves[member].Extended(ImpliedPct[member])) - ImpliedPct[member];

    /// <summary>The share by which a member must read more for its implied speed to move so far.</summary>
    public double ShareFor(int member, double shiftPct)
    {
        Curve curve = _line.Curves[member];
        return curve.Extended(ImpliedPct[member] + shiftPct) / Portable.Max(1, curve.Extended(ImpliedPct[member])) - 1;
    }

    private void Add(bool isHigh)
    {
        for (int pair = 0; pair < Looks.Length; pair++)
        {
            int first = First[pair];
            int second = Second[pair];
            if (!IsHeard[first] || !IsHeard[second])
            {
                continue;
            }

            double residual = Latest[pair] = ImpliedPct[second] - ImpliedPct[first];
            if (isHigh)
            {
                int looks = ++Looks[pair];
                OverRun[pair] += (residual - OverRun[pair]) / looks;
                Recent[pair] += (residual - Recent[pair]) / (looks < RecentLooks ? looks : RecentLooks);
            }
            else
            {
                AtLowPower[pair] += (residual - AtLowPower[pair]) / ++LowPowerLooks[pair];
            }
        }
    }
}
