using System.Net;
using System.Text;

namespace Olmos.Reports;

/// <summary>
/// A self-contained page that needs no script and no network, and that prints. Every string given to it stays text.
/// </summary>
internal sealed class HtmlPage
{
    private const string Style = """
        body { font: 14px/1.45 system-ui, Arial, sans-serif; color: #1b1b1b; background: #fff;
          max-width: 1120px; margin: 2em auto; padding: 0 1em; }
        h1 { font-size: 1.7em; margin-bottom: 0.3em; }
        h2 { font-size: 1.3em; margin-top: 1.8em; border-bottom: 1px solid #bbb; }
        h3 { font-size: 1.05em; margin: 1.4em 0 0.4em; }
        table { border-collapse: collapse; margin: 0.6em 0; }
        th, td { padding: 0.25em 0.6em; text-align: left; vertical-align: top; border-bottom: 1px solid #ddd;
          overflow-wrap: break-word; white-space: pre-line; }
        th { border-bottom-color: #777; vertical-align: bottom; }
        .n { text-align: right; font-variant-numeric: tabular-nums; }
        td.n { white-space: nowrap; }
        .alert { background: #fde8dc; }
        p.alert { padding: 0.5em 0.8em; border-left: 4px solid #d55e00; }
        svg { max-width: 100%; height: auto; }
        a { color: #005a8d; }
        footer { margin-top: 3em; color: #555; font-size: 0.9em; }
        @media print {
          body { margin: 0; font-size: 9pt; print-color-adjust: exact; }
          h2, h3 { break-after: avoid; }
          svg, tr { break-inside: avoid; }
          a { color: inherit; text-decoration: none; }
        }
        """;

    private const string Viewport = """<meta name="viewport" content="width=device-width, initial-scale=1">""";

    private readonly StringBuilder _html = new();
    private int _charts;

    public HtmlPage(string title) =>
        _html.Append(
            $"""
            <!DOCTYPE html>
            <html lang="en"><head><meta charset="utf-8">{Viewport}
            <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
            <title>{Escape(title)}</title><style>{Style}</style></head><body>
            <h1>{Escape(title)}</h1>

            """
        );

    /// <param name="level">2 or 3.</param>
    /// <param name="text">The heading.</param>
    /// <param name="anchor">What a <see cref="Link"/> can point to.</param>
    public HtmlPage Heading(int level, string text, string? anchor = null)
    {
        string id = anchor is null ? "" : $" id=\"{Escape(anchor)}\"";
        return Add($"<h{level}{id}>{Escape(text)}</h{level}>");
    }

    public HtmlPage Paragraph(string text, bool isAlert = false) => Add($"<p{Alert(isAlert)}>{Escape(text)}</p>");

    public HtmlPage Chart(Chart chart) => Add(chart.ToSvg($"c{++_charts}"));

    /// <summary>
    /// A header that begins with &gt; makes a right-aligned column. A cell is a string or a <see cref="Link"/>.
    /// </summary>
    public HtmlPage Table(IReadOnlyList<string> headers, IEnumerable<(IEnumerable<object> Cells, bool IsAlert)> rows)
    {
        string Cell(string tag, int column, object content)
        {
            string alignment = headers[column].StartsWith('>') ? " class=\"n\"" : "";
            return $"<{tag}{alignment}>{Content(content)}</{tag}>";
        }

        string Cells(string tag, IEnumerable<object> cells) =>
            string.Concat(cells.Select((cell, i) => Cell(tag, i, cell)));

        string head = Cells("th", headers.Select(header => header.TrimStart('>')));
        Add($"<table><thead><tr>{head}</tr></thead><tbody>");
        foreach ((IEnumerable<object> cells, bool isAlert) in rows)
        {
            Add($"<tr{Alert(isAlert)}>{Cells("td", cells)}</tr>");
        }

        return Add("</tbody></table>");
    }

    public HtmlPage Table(IReadOnlyList<string> headers, IEnumerable<IEnumerable<object>> rows) =>
        Table(headers, rows.Select(row => (row, false)));

    public override string ToString() =>
        $"{_html}<footer>Made by OLMOS, which is not certified for flight.</footer></body></html>\n";

    private static string Content(object cell) =>
        cell is Link link ? $"<a href=\"#{Escape(link.Anchor)}\">{Escape(link.Text)}</a>" : Escape($"{cell}");

    private static string Alert(bool isAlert) => isAlert ? " class=\"alert\"" : "";

    private static string Escape(string text) => WebUtility.HtmlEncode(text);

    private HtmlPage Add(string html)
    {
        _html.Append(html).Append('\n');
        return this;
    }

    /// <summary>Text that leads to a heading of the same page.</summary>
    public sealed record Link(string Text, string Anchor);
}
