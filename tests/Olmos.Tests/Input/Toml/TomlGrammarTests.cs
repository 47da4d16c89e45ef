using System.Collections;
using Olmos.Input;
using Olmos.Input.Toml;
using Tomlyn;
using Tomlyn.Model;
using Tomlyn.Parsing;

namespace Olmos.Tests.Input.Toml;

/// <summary>Tomlyn's own parser gives the expected values.</summary>
[TestClass]
public sealed class TomlGrammarTests
{
    private const string EveryForm = """"
        # comment
        a = 1_000 # another
        b.c = -2.5e-3
        b . "d e" = 'C:\data'
        1.5 = 0x1F
        "" = "tab\t\u00e9"
        true = [[1, 2], [], ["x", false], { k = +7 },
          # between items
          0b11, 0o17, -9,
        ]
        f = { g.h = 1, g.i = [[3]], j = {},
          k = """
        two \
          lines""", }
        l = ''
        [m.n]
        o = 1979-05-27T07:32:00Z
        [m]
        p.q = '''r'''
        [m.p.s]
        [[t]]
        u = 1
        [t.v]
        [[t.w]]
        [[t]]
        [t.v]
        u = true
        """";

    [TestMethod]
    public void EveryFormOfTomlIsRead() => Assert.AreEqual(Expected(EveryForm), Read(EveryForm));

    [TestMethod]
    [DataRow("tables")]
    [DataRow("examples")]
    public void TheProjectsFilesAreRead(string folder)
    {
        string[] files = Directory.GetFiles(Repo.Path(folder), "*.toml", SearchOption.AllDirectories);
        Assert.IsNotEmpty(files);
        foreach (string text in files.Select(File.ReadAllText))
        {
            Assert.AreEqual(Expected(text), Read(text));
        }
    }

    [TestMethod]
    public void AMistypedFileIsTakenOrRefusedAlike()
    {
        const string Typed = "[]{}.,=\"'# \n\\1amt";
        var random = new Random(1);
        List<string> differences = [];
        for (int trial = 0; trial < 4000; trial++)
        {
            int at = random.Next(EveryForm.Length);
            string typo = random.Next(3) == 0 ? "" : $"{Typed[random.Next(Typed.Length)]}";
            string text = EveryForm.Remove(at, random.Next(2)).Insert(at, typo);
            if (IsValid(text) != IsTaken(text))
            {
                differences.Add($"{IsValid(text)}: {text[Math.Max(0, at - 12)..Math.Min(text.Length, at + 12)]}");
            }
        }

        Assert.AreEqual("", string.Join(" | ", differences.Distinct()));
    }

    [TestMethod]
    [DataRow("a = 1\na = 2", 2, "a: is defined twice, first on line 1")]
    [DataRow("a = 1\nA = 2", 2, "is defined twice")]
    [DataRow("[a]\n\n[a]", 3, "a: is defined twice, first on line 1")]
    [DataRow("a = {}\n[a.b]", 2, "is defined twice")]
    [DataRow("a = { b = 1 }\na.c = 2", 2, "is defined twice")]
    [DataRow("a = []\n[[a]]", 2, "is defined twice")]
    [DataRow("[[a]]\n[a]", 2, "is defined twice")]
    [DataRow("a.b = 1\n[a]", 2, "is defined twice")]
    [DataRow("\na = [1,\n2 3]", 3, "expected ',' or ']' but found '3'")]
    [DataRow("a = 1 b = 2", 1, "expected the end of the line")]
    [DataRow("a =\nb = 2", 1, "but found the end of the line")]
    [DataRow("a = [1", 1, "but found the end of the file")]
    [DataRow("\n\na = \"\u001b\"", 3, "the control character U+001B")]
    public void AFaultIsNamedWithItsLine(string text, int line, string cause) =>
        Assert
            .ThrowsExactly<InputException>(() => TomlFile.Parse(text, "f.toml"))
            .Message.Says($"f.toml, line {line}:", cause);

    private static bool IsValid(string text)
    {
        try
        {
            return !SyntaxParser.Parse(text, "f.toml", validate: true).HasErrors;
        }
        catch (TomlException)
        {
            return false;
        }
    }

    private static bool IsTaken(string text)
    {
        try
        {
            TomlFile.Parse(text, "f.toml");
            return true;
        }
        catch (InputException)
        {
            return false;
        }
    }

    private static string Expected(string text) => Shown(TomlSerializer.Deserialize<TomlTable>(text));

    private static string Read(string text) => Shown(new TomlValue("", default, TomlFile.Parse(text, "f.toml")));

    private static string Shown(object value) =>
        value switch
        {
            TomlTable table => $"{{{string.Join(",", table.Select(pair => $"{pair.Key}={Shown(pair.Value)}"))}}}",
            string text => $"'{text}'",
            IEnumerable list => $"[{string.Join(",", list.Cast<object>().Select(Shown))}]",
            long or double => $"{Convert.ToDouble(value, null):R}",
            bool flag => $"{flag}",
            _ => "date",
        };

    private static string Shown(TomlValue value) =>
        value switch
        {
            { IsSection: true } =>
                $"{{{string.Join(",", value.Section().Entries.Select(pair => $"{pair.Key}={Shown(pair.Value)}"))}}}",
            { IsList: true } => $"[{string.Join(",", value.List().Select(Shown))}]",
            { IsText: true } => $"'{value.Text()}'",
            _ => Tried(() => $"{value.Number():R}") ?? Tried(() => $"{value.Flag()}") ?? "date",
        };

    private static string Tried(Func<string> read)
    {
        try
        {
            return read();
        }
        catch (InputException)
        {
            return null;
        }
    }
}
