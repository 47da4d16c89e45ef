using System.Diagnostics;
using Olmos.Cases.Common;
using Olmos.Input.Files;
using Spectre.Console;

namespace Olmos.Cli.Common;

/// <summary>Results go to standard output; warnings and progress go to standard error.</summary>
internal sealed class Terminal(TextWriter output, TextWriter error, bool isInteractive) : IDisplay
{
    private static readonly TimeSpan QuietTime = TimeSpan.FromSeconds(3);

    public TextWriter Out => output;

    public TextWriter Error => error;

    public void Line(string text = "") => output.WriteLine(text);

    public void Warn(params IEnumerable<string> warnings)
    {
        foreach (string warning in warnings)
        {
            error.WriteLine($"warning: {warning}");
        }
    }

    public void Json(object document) => output.WriteLine(JsonFile.ToText(document));

    /// <summary>A header that begins with &gt; makes a right-aligned column.</summary>
    public void Table(IEnumerable<string> headers, IEnumerable<IEnumerable<string>> rows)
    {
        var table = new Table { Border = TableBorder.Simple };
        foreach (string header in headers)
        {
            table.AddColumn(
                new TableColumn(new Text(header.TrimStart('>')))
                {
                    Alignment = header.StartsWith('>') ? Justify.Right : Justify.Left,
                }
            );
        }

        foreach (IEnumerable<string> row in rows)
        {
            table.AddRow(row.Select(cell => new Text(cell)));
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
            output.WriteLine(line);
        }

        output.WriteLine();
    }

    /// <summary>Runs long work with a progress bar or, where there is no terminal, a line every few seconds.</summary>
    public T Progress<T>(string title, Func<Action<double>, T> work)
    {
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
                error.WriteLine($"{title}: {share:0 %}");
            }
        });
    }

    public void Progress(string title, Action<Action<double>> work) => Progress(title, report =>
        {
            work(report);
            return 0;
        });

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
