namespace Olmos.Flights.Reports;

/// <summary>
/// A history of any length in bounded memory. When it grows too long, each four points give way to their lowest and
/// highest.
/// </summary>
internal sealed class ThinnedHistory
{
    private const int MostPoints = 2400;

    private readonly List<(double X, double Y)> _points = [];
    private (double X, double Y) _low;
    private (double X, double Y) _high;
    private int _pending;
    private int _stretch = 2;

    public IEnumerable<(double X, double Y)> Points => _pending == 0 ? _points : _points.Concat(InOrder(_low, _high));

    public void Add(double x, double y)
    {
        _low = _pending == 0 || y < _low.Y ? (x, y) : _low;
        _high = _pending == 0 || y >= _high.Y ? (x, y) : _high;
        if (++_pending < _stretch)
        {
            return;
        }

        _points.AddRange(InOrder(_low, _high));
        _pending = 0;
        if (_points.Count >= MostPoints)
        {
            (double, double)[] fewer =
            [
                .. _points
                    .Chunk(4)
                    .SelectMany(four => InOrder(four.MinBy(point => point.Y), four.MaxBy(point => point.Y))),
            ];
            _points.Clear();
            _points.AddRange(fewer);
            _stretch *= 2;
        }
    }

    private static (double X, double Y)[] InOrder((double X, double Y) a, (double X, double Y) b) =>
        a.X <= b.X ? [a, b] : [b, a];
}
