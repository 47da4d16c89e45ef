using System.Text.RegularExpressions;
using OxyPlot;
using OxyPlot.Annotations;
using OxyPlot.Axes;
using OxyPlot.Legends;
using OxyPlot.Series;

namespace Olmos.Reports;

/// <summary>
/// An x-y chart as SVG. A series takes the next colour unless it is given one by number, and one without a label
/// stays out of the legend. Points that an axis cannot show are left out.
/// </summary>
internal sealed partial class Chart
{
    private const int MostDots = 20_000;

    // Okabe and Ito's palette, which readers with colour blindness can tell apart.
    private static readonly OxyColor[] Colours =
    [
        .. "#0072B2 #D55E00 #009E73 #CC79A7 #E69F00 #56B4E9 #000000 #999999".Split(' ').Select(OxyColor.Parse),
    ];

    private readonly PlotModel _model;
    private readonly bool _logX;
    private readonly bool _logY;
    private int _nextColour;

    /// <param name="title">May be empty.</param>
    /// <param name="xLabel">With its unit.</param>
    /// <param name="yLabel">With its unit.</param>
    /// <param name="logX">A logarithmic x axis.</param>
    /// <param name="logY">A logarithmic y axis.</param>
    public Chart(string title, string xLabel, string yLabel, bool logX = false, bool logY = false)
    {
        (_logX, _logY) = (logX, logY);
        _model = new PlotModel
        {
            Title = Plain(title),
            TitleFontSize = 14,
            DefaultFont = "Arial",
            Background = OxyColors.White,
            PlotAreaBorderColor = OxyColors.Gray,
            Padding = new OxyThickness(8, 8, 20, 8),
            Axes = { NewAxis(xLabel, logX, AxisPosition.Bottom), NewAxis(yLabel, logY, AxisPosition.Left) },
            Legends =
            {
                new Legend
                {
                    LegendPlacement = LegendPlacement.Outside,
                    LegendPosition = LegendPosition.BottomCenter,
                    LegendOrientation = LegendOrientation.Horizontal,
                },
            },
        };
    }

    public int Width { get; init; } = 760;

    public int Height { get; init; } = 380;

    /// <summary>
    /// A long history is thinned to the lowest and the highest of each of its stretches, so no peak is lost.
    /// </summary>
    public Chart Line(
        string? label,
        IEnumerable<(double X, double Y)> points,
        int? colour = null,
        bool isDashed = false
    )
    {
        var series = new LineSeries
        {
            Title = Plain(label),
            Color = Colour(colour),
            StrokeThickness = 1.4,
            LineStyle = isDashed ? LineStyle.Dash : LineStyle.Solid,
        };
        series.Points.AddRange(Thinned(Shown(points)));
        _model.Series.Add(series);
        return this;
    }

    /// <summary>Of more dots than a chart can show, every so many are drawn, and the last.</summary>
    public Chart Dots(string? label, IEnumerable<(double X, double Y)> points, int? colour = null, double size = 2.5)
    {
        var series = new ScatterSeries
        {
            Title = Plain(label),
            MarkerType = MarkerType.Circle,
            MarkerSize = size,
            MarkerFill = Colour(colour),
        };
        DataPoint[] shown = Shown(points);
        int stride = (shown.Length - 1) / MostDots + 1;
        IEnumerable<DataPoint> drawn = shown.Where((_, i) => i % stride == 0 || i == shown.Length - 1);
        series.Points.AddRange(drawn.Select(point => new ScatterPoint(point.X, point.Y)));
        _model.Series.Add(series);
        return this;
    }

    /// <summary>The area between two lines.</summary>
    public Chart Band(
        string? label,
        IEnumerable<(double X, double Y)> first,
        IEnumerable<(double X, double Y)> second,
        int? colour = null
    )
    {
        OxyColor fill = OxyColor.FromAColor(60, Colour(colour));
        var series = new AreaSeries
        {
            Title = Plain(label),
            Fill = fill,
            Color = fill,
            Color2 = fill,
            StrokeThickness = 0.5,
        };
        series.Points.AddRange(Shown(first));
        series.Points2.AddRange(Shown(second));
        _model.Series.Add(series);
        return this;
    }

    /// <summary>Shades a span of x from top to bottom.</summary>
    public Chart Shade(double fromX, double toX, int colour)
    {
        _model.Annotations.Add(
            new RectangleAnnotation
            {
                MinimumX = fromX,
                MaximumX = toX,
                Fill = OxyColor.FromAColor(70, Colour(colour)),
                Layer = AnnotationLayer.BelowSeries,
            }
        );
        return this;
    }

    /// <summary>Writes a few characters beside a point.</summary>
    public Chart Label(string text, (double X, double Y) point)
    {
        _model.Annotations.Add(
            new TextAnnotation
            {
                Text = Plain(text),
                TextPosition = new DataPoint(point.X, point.Y),
                Offset = new ScreenVector(6, 3),
                TextHorizontalAlignment = HorizontalAlignment.Left,
                TextVerticalAlignment = VerticalAlignment.Top,
                FontWeight = FontWeights.Bold,
                StrokeThickness = 0,
                Padding = new OxyThickness(0),
                ClipByYAxis = false,
            }
        );
        return this;
    }

    /// <summary>A whole SVG document, which may also stand inside an HTML page.</summary>
    /// <param name="id">Keeps the ids of several charts on one page apart.</param>
    public string ToSvg(string id = "chart")
    {
        string svg = SvgExporter.ExportToString(_model, Width, Height, isDocument: false, new RoomyText());
        svg = svg[svg.IndexOf("<svg", StringComparison.Ordinal)..]
            .Replace("id=\"clipPath", $"id=\"{id}-")
            .Replace("url(#clipPath", $"url(#{id}-");
        svg = Coordinates().Replace(svg, attribute => LongDecimals().Replace(attribute.Value, "$1"));
        return $"<svg viewBox=\"0 0 {Width} {Height}\" role=\"img\"{Indentation().Replace(svg[4..], "><")}\n";
    }

    // OxyPlot reads "^{" and "_{" as markup, and XML cannot hold control characters.
    private static string? Plain(string? text) =>
        text is null ? null : string.Concat(text.Where(c => !char.IsControl(c))).Replace("{", "\u200B{");

    private static Axis NewAxis(string label, bool isLog, AxisPosition position)
    {
        Axis axis = isLog ? new LogarithmicAxis() : new LinearAxis();
        axis.Title = Plain(label);
        axis.Position = position;
        axis.AxisTitleDistance = position == AxisPosition.Left ? 18 : 6;
        axis.MajorGridlineStyle = LineStyle.Solid;
        axis.MajorGridlineColor = OxyColor.FromRgb(228, 228, 228);
        axis.MinorTickSize = 0;
        axis.MinimumPadding = axis.MaximumPadding = position == AxisPosition.Left ? 0.04 : 0.01;
        axis.IntervalLength = position == AxisPosition.Left ? 40 : 80;
        axis.LabelFormatter = value =>
            value == 0 || Math.Abs(value) is >= 1e-3 and < 1e7 ? $"{value:#,0.######}" : $"{value:0.##e0}";
        return axis;
    }

    private OxyColor Colour(int? number) => Colours[(number ?? _nextColour++) % Colours.Length];

    private IEnumerable<DataPoint> Thinned(DataPoint[] points)
    {
        static IEnumerable<DataPoint> FirstAndExtremes((int Index, DataPoint Item)[] some) =>
            new[] { some[0], some.MinBy(p => p.Item.Y), some.MaxBy(p => p.Item.Y) }
                .DistinctBy(p => p.Index)
                .OrderBy(p => p.Index)
                .Select(p => p.Item);

        int stretch = points.Length / (2 * Width);
        return stretch < 2 ? points : points.Index().Chunk(2 * stretch).SelectMany(FirstAndExtremes).Append(points[^1]);
    }

    private DataPoint[] Shown(IEnumerable<(double X, double Y)> points) =>
        [.. points.Where(p => CanShow(p.X, _logX) && CanShow(p.Y, _logY)).Select(p => new DataPoint(p.X, p.Y))];

    private static bool CanShow(double value, bool isLog) => double.IsFinite(value) && (!isLog || value > 0);

    [GeneratedRegex(" (points|cx|cy)=\"[^\"]*\"")]
    private static partial Regex Coordinates();

    [GeneratedRegex(@"(\.[0-9])[0-9]+")]
    private static partial Regex LongDecimals();

    [GeneratedRegex(@">\s*\n\s*<")]
    private static partial Regex Indentation();

    /// <summary>
    /// OxyPlot's own metrics are narrower than a browser's fonts, which would clip and overlap the labels.
    /// </summary>
    private sealed class RoomyText() : PdfRenderContext(1, 1, OxyColors.White)
    {
        public override OxySize MeasureText(string text, string fontFamily, double fontSize, double fontWeight)
        {
            OxySize size = base.MeasureText(text, fontFamily, fontSize, fontWeight);
            return new OxySize(1.15 * size.Width + 2, size.Height);
        }
    }
}
