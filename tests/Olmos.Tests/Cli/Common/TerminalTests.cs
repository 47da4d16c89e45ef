using System.Text.Json.Nodes;
using Olmos.Cli.Common;

namespace Olmos.Tests.Cli.Common;

[TestClass]
public sealed class TerminalTests : IDisposable
{
    private const string Unruly = "a\0\a\b\r\u001b[31m\u007f\u0085\u009b\u202e\u2066é";
    private const string Shown = "a[31mé";

    private readonly Scratch _scratch = new();
    private readonly StringWriter _text = new() { NewLine = "\n" };

    private Terminal Terminal => new(_text, _text, isInteractive: false);

    public void Dispose()
    {
        _scratch.Dispose();
        _text.Dispose();
    }

    [TestMethod]
    public void EveryWayOfWritingLosesTheControlCharacters()
    {
        foreach (TextWriter writer in new[] { Terminal.Out, Terminal.Error })
        {
            writer.Write(Unruly);
            writer.Write(Unruly.AsSpan());
            writer.Write(Unruly.ToCharArray());
            Array.ForEach(Unruly.ToCharArray(), writer.Write);
            writer.WriteLine(Unruly.AsSpan());
        }

        Terminal.Line($"{Unruly}\n\tours");
        string line = string.Concat(Enumerable.Repeat(Shown, 5));
        Assert.AreEqual($"{line}\n{line}\n{Shown}\n\tours\n", _text.ToString());
    }

    [TestMethod]
    public void AWarningCannotForgeASecondLine()
    {
        Terminal.Warn($"{Unruly}\nerror: no");
        Assert.AreEqual($"warning: {Shown} error: no\n", _text.ToString());
    }

    [TestMethod]
    public void ATableLinesUpAsIfTheyWereNeverThere()
    {
        using var clean = new StringWriter { NewLine = "\n" };
        new Terminal(clean, clean, isInteractive: false).Table(
            [Shown, ">n"],
            [
                [Shown + Shown, "1"],
                ["b", "2"],
            ]
        );
        Terminal.Table(
            [Unruly, ">n"],
            [
                [Unruly + Unruly, "1"],
                ["b", "2"],
            ]
        );
        Assert.AreEqual(clean.ToString(), _text.ToString());
    }

    [TestMethod]
    public void AVeryLongTableKeepsEveryRow()
    {
        Terminal.Table(["Name"], Enumerable.Range(0, 5001).Select(i => new[] { $"row{i}" }));
        Assert.AreEqual(5001, _text.ToString().Split("row").Length - 1);
    }

    [TestMethod]
    public void JsonKeepsTheTextEscaped()
    {
        Terminal.Json(new Dictionary<string, string> { [Unruly] = Unruly });
        Assert.AreEqual(Unruly, JsonNode.Parse(_text.ToString())[Unruly].GetValue<string>());
        Assert.IsTrue(_text.ToString().All(c => c is '\n' or 'é' or (>= ' ' and <= '~')));
    }

    [TestMethod]
    public void AColumnsHeaderCannotColourTheTerminal()
    {
        string path = _scratch.Write("escape.csv", "time_s,n2,tat,egt \u001b[31m\n0,0,288,288.2\n2,0,288,288.2\n");
        (_, string output, string error) = Tool.Run([
            "replay",
            path,
            "--tables",
            Repo.Path("tables/starter/model.toml"),
            "--map",
            "egt=4",
        ]);
        Assert.DoesNotContain("\u001b", output + error);
    }

    [TestMethod]
    public void AMistypedArgumentCannotEither()
    {
        Tool.Refusal("cycles", "x\u001b[2J\ny.csv").Says("x[2J y.csv");
        Tool.Refusal("cycles", "x.csv", "--residue", "z\u202ez").Says("zz");
    }
}
