using System.Diagnostics;
using Olmos.Cases.Common;
using Olmos.Input;
using Olmos.Input.Files;
using Spectre.Console;

namespace Olmos.Cli.Common;

/// <summary>
/// Results go to standard output; warnings and progress go to standard error. Any text may hold some of a user's, so
/// both lose their control characters here. Only the progress bar, which moves the cursor, writes past that.
/// </summary>
internal sealed class Terminal(TextWriter output, TextWriter error, bool isInteractive) : IDisplay
{
    /// <summary>Laying a table out takes kilobytes a row, so a longer one is printed in pieces.</summary>
    private const int RowsAtOnce = 5000;

    private static readonly TimeSpan QuietTime = TimeSpan.FromSeconds(3);

    public TextWriter Out { get; } = new PrintableWriter(output);

    public TextWriter Error { get; } = new PrintableWriter(error);

    public void Line(string text = "") => Out.WriteLine(text);

    public void Fail(string cause) => Error.WriteLine($"error: {ControlCharacters.OneLine(cause)}");

    public void Warn(params IEnumerable<string> warnings)
    {
        foreach (string warning in warnings)
        {
            Error.WriteLine($"warning: {ControlCharacters.OneLine(warning)}");
        }
    }

    public void Json(object document)
    {
        JsonFile.Write(Out, document);
        Out.WriteLine();
    }

    /// <summary>A header that begins with &gt; makes a right-aligned column.</summary>
    public void Table(IEnumerable<string> headers, IEnumerable<IEnumerable<string>> rows)
    {
        foreach (IEnumerable<string>[] piece in rows.Chunk(RowsAtOnce).DefaultIfEmpty([]))
        {
            Print(headers, piece);
        }
    }

    private void Print(IEnumerable<string> headers, IEnumerable<string>[] rows)
    {
        var table = new Table { Border = TableBorder.Simple };
        foreach (string header in headers)
        {
            table.AddColumn(
                new TableColumn(Cell(header.TrimStart('>')))
                {
                    Alignment = header.StartsWith('>') ? Justify.Right : Justify.Left,
                }
            );
        }

        foreach (IEnumerable<string> row in rows)
        {
            table.AddRow(row.Select(Cell));
        }

        // A file or a pipe has no width, and wrapped cells would only hinder whatever reads it.
        using var text = new StringWriter();
        IAnsiConsole console = Screen(text, isPlain: true);
        console.Profile.Width = isInteractive && Console.WindowWidth >= 40 ? Console.WindowWidth : 200;
        console.Write(table);
        foreach (
            string line in text.ToString().Split('\n').Select(line => line.TrimEnd()).Where(line => line.Length > 0)
        )
        {
            Out.WriteLine(line);
        }

        Out.WriteLine();
    }

    /// <summary>Runs long work with a progress bar or, where there is no terminal, a line every few seconds.</summary>
    public T Progress<T>(string title, Func<Action<double>, T> work)
    {
        title = ControlCharacters.OneLine(title);
        if (isInteractive)
        {
            return Screen(error, isPlain: false)
                .Progress()
                .AutoClear(true)
                .Start(context =>
                {
                    ProgressTask task = context.AddTask(Markup.Escape(title), maxValue: 1);
                    return work(share => task.Value = share);
                });
        }

        long last = Stopwatch.GetTimestamp();
        return work(share =>
        {
            if (Stopwatch.GetElapsedTime(last) > QuietTime)
            {
                last = Stopwatch.GetTimestamp();
                Error.WriteLine($"{title}: {share:0 %}");
            }
        });
    }

    public void Progress(string title, Action<Action<double>> work) => Progress(title, report =>
        {
            work(report);
            return 0;
        });

    // A cell is stripped before it is measured, so that the columns still line up.
    private static Text Cell(string text) => new(ControlCharacters.Strip(text).Replace('\t', ' '));

    private static IAnsiConsole Screen(TextWriter writer, bool isPlain) =>
        AnsiConsole.Create(
            new AnsiConsoleSettings
            {
                Out = new AnsiConsoleOutput(writer),
                Ansi = isPlain ? AnsiSupport.No : AnsiSupport.Detect,
                ColorSystem = isPlain ? ColorSystemSupport.NoColors : ColorSystemSupport.Detect,
                Enrichment = new ProfileEnrichment { UseDefaultEnrichers = false },
            }
        );
}
