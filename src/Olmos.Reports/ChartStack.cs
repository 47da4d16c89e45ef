using System.Globalization;
using System.Text;

namespace Olmos.Reports;

/// <summary>Several charts in one SVG document, each below the last.</summary>
internal static class ChartStack
{
    public static string ToSvg(IReadOnlyList<Chart> charts)
    {
        var body = new StringBuilder();
        int top = 0;
        foreach ((int i, Chart chart) in charts.Index())
        {
            body.Append(
                CultureInfo.InvariantCulture,
                $"<g transform=\"translate(0 {top})\">{chart.ToSvg($"chart{i}")}</g>\n"
            );
            top += chart.Height;
        }

        int width = charts.Max(chart => chart.Width);
        string size = $"width=\"{width}\" height=\"{top}\" viewBox=\"0 0 {width} {top}\"";
        return $"<svg xmlns=\"http://www.w3.org/2000/svg\" {size}>\n{body}</svg>\n";
    }
}
