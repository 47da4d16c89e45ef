using Olmos.Core.Numerics;
using Olmos.Core.Tables;

namespace Olmos.Core.Plausibility;

/// <summary>
/// One signal's cross check. It remembers the straight piece that it was last on, which seldom changes.
/// </summary>
internal sealed class CrossCheck(int signal, SignalTable table)
{
    public readonly int Signal = signal;

    private readonly int _source = table.Expected!.Source;

    // While the source stays within [from, to), the signal is expected at intercept + slope × the basis.
    private readonly int _basis = table.Expected.GasValue >= 0 ? table.Expected.GasValue : table.Expected.Source;
    private double _from;
    private double _to;
    private double _intercept;
    private double _slope = 1;
    private double _mostAbove;
    private double _mostBelow;

    public Relation Expected => table.Expected!;

    public bool Fails(double[] values)
    {
        double source = values[_source];
        if (source < _from || source >= _to)
        {
            MoveTo(source);
        }

        double excess = values[Signal] - (_intercept + _slope * values[_basis]);
        return excess > _mostAbove || -excess > _mostBelow;
    }

    private void MoveTo(double source)
    {
        bool applies = source >= table.CheckFrom;
        _from = applies ? table.CheckFrom : double.MinValue;
        _to = applies ? double.MaxValue : table.CheckFrom;
        _mostAbove = applies ? table.MaxAboveExpected : double.MaxValue;
        _mostBelow = applies ? table.MaxBelowExpected : double.MaxValue;
        Curve? curve = table.Expected!.Curve;
        if (applies && curve != null)
        {
            int piece = source < curve.X[0] ? 0 : Curve.Floor(curve.X, source) + 1;
            _from = piece > 0 && curve.X[piece - 1] > _from ? curve.X[piece - 1] : _from;
            _to = piece < curve.X.Length ? curve.X[piece] : _to;
            _slope = curve.PieceSlope(piece);
            _intercept = curve.PieceIntercept(piece);
        }
    }
}
