using System.Runtime.CompilerServices;
using Olmos.TableCompiler.Source;
using Lanes = System.Runtime.Intrinsics.Vector256<double>;
using Vector256 = System.Runtime.Intrinsics.Vector256;

namespace Olmos.TableCompiler.Fit.Thermal;

/// <summary>
/// Köhl's equations 1 and 2 for one node under four trials of its coefficients at once, a trial in each vector lane.
/// </summary>
internal sealed class TrialNode
{
    public const int Trials = 4;

    private readonly Drive _drive;
    private readonly double[] _gasK;
    private readonly double[][] _powers;
    private readonly Lanes[] _e;
    private readonly Lanes[] _f;
    private readonly Lanes[] _now;
    private readonly Lanes[] _bKnots;
    private readonly int[] _neighbours;
    private Lanes _b;
    private Lanes _leadK;

    public TrialNode(NodeLaws[] trials, Drive drive)
    {
        static Lanes[] Pack<T>(T[][] perTrial, Func<T, double> value) =>
            [.. perTrial[0].Select((_, i) => Vector256.Create(Array.ConvertAll(perTrial, each => value(each[i]))))];

        (Node, _neighbours, _drive) = (trials[0].Node, trials[0].Neighbours, drive);
        PowerLaw[][] laws = Array.ConvertAll(trials, trial => trial.PowerLaws(drive.TopPct));
        B = Array.ConvertAll(laws, each => drive.SolveB(Node, _neighbours, each));
        (_e, _f, _bKnots) = (Pack(laws, law => law.E), Pack(laws, law => law.F), Pack(B, b => b));
        _now = new Lanes[_e.Length];
        _powers = [.. laws[0].Select(law => drive.Powers(law.G))];
        _gasK = drive.GasK[Node];
        _leadK = Vector256.Create(drive.Mission.StartK[Node]);
    }

    public int Node { get; }

    /// <summary>Per trial and steady state.</summary>
    public double[][] B { get; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void SetSpeed(int step)
    {
        for (int k = 0; k < _now.Length; k++)
        {
            _now[k] = _e[k] + _f[k] * _powers[k][step];
        }

        int below = Math.Min((int)_drive.Knot[step], _bKnots.Length - 2);
        _b = _bKnots[below] + (_bKnots[below + 1] - _bKnots[below]) * (_drive.Knot[step] - below);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Lanes Next(int step, Lanes[] metalK)
    {
        Lanes[] now = _now;
        int[] neighbours = _neighbours;
        Lanes lead = _leadK += now[NodeLaws.A] * (_b * _gasK[step] - _leadK);
        Lanes own = metalK[Node];
        Lanes sum = own + now[NodeLaws.C] * (lead - own);
        for (int k = 0; k < neighbours.Length; k++)
        {
            sum += now[NodeLaws.FirstD + k] * (metalK[neighbours[k]] - own);
        }

        return sum;
    }
}
