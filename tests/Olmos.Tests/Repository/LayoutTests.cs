using System.Text.RegularExpressions;
using System.Xml.Linq;
using Mono.Cecil;

namespace Olmos.Tests.Repository;

/// <summary>Holds the layout that docs/development.md describes.</summary>
[TestClass]
public class LayoutTests
{
    private static readonly string[] Projects =
    [
        .. Directory.GetDirectories(Repo.Path("src")),
        .. Directory.GetDirectories(Repo.Path("tools")),
    ];

    [TestMethod]
    public void AProjectUsesOnlyWhatTheManualAllowsAndThatStandsAboveIt()
    {
        // A row of the table: | `src/Olmos.Units` | what it holds | Firmware, Flights |
        var mayUse = new Dictionary<string, string[]>();
        foreach (
            Match row in Regex.Matches(
                File.ReadAllText(Repo.Path("docs/development.md")),
                @"^\| `(?:src|tools)/([\w.]+)` \|.*\|(.*)\|$",
                RegexOptions.Multiline
            )
        )
        {
            string[] named = row.Groups[2]
                .Value.Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);
            Assert.AreEqual("", string.Join(", ", named.Except(mayUse.Keys)), row.Value);
            mayUse[Short(row.Groups[1].Value)] = [.. named, .. named.SelectMany(name => mayUse[name])];
        }

        CollectionAssert.AreEquivalent(Projects.Select(Short).ToList(), mayUse.Keys);
        foreach (string project in Projects)
        {
            IEnumerable<string> used = XDocument
                .Load(Directory.GetFiles(project, "*.csproj").Single())
                .Descendants("ProjectReference")
                .Select(reference => Short(Path.GetDirectoryName(reference.Attribute("Include").Value)));
            Assert.AreEqual("", string.Join(", ", used.Except(mayUse[Short(project)])), project);
        }
    }

    [TestMethod]
    public void ANamespaceIsItsFolder()
    {
        IEnumerable<string> strays = Projects
            .SelectMany(Sources)
            .Where(source =>
                Namespace(source.Text) is { Length: > 0 } name
                && name != source.Folder
                && !source.Folder.Contains(".Boards.")
            )
            .Select(source => source.File);
        Assert.AreEqual("", string.Join(", ", strays));
    }

    [TestMethod]
    public void FoldersPointOneWay()
    {
        // A constant leaves no trace in IL, and an outer namespace needs no using, so it takes both to see every use.
        IEnumerable<(string, string)> usings = Projects
            .SelectMany(Sources)
            .SelectMany(
                source => Regex.Matches(source.Text, @"^using (Olmos[\w.]*);", RegexOptions.Multiline),
                (source, used) => (source.Folder, used.Groups[1].Value)
            );
        (string, string)[] uses = [.. usings, .. Projects.SelectMany(UsesInIl)];
        Assert.Contains(("Olmos.Input.Toml", "Olmos.Input"), uses);
        Assert.AreEqual("", string.Join(", ", InACircle(uses)));
    }

    [TestMethod]
    public void ThatCheckFindsACircleOfThree() =>
        Assert.AreEqual(
            "a b c",
            string.Join(
                " ",
                InACircle([("top", "a"), ("a", "b"), ("b", "c"), ("c", "a"), ("c", "end"), ("end", "end")])
            )
        );

    [TestMethod]
    [DataRow("tests/Olmos.Tests", "Olmos.Tests", "Olmos")]
    [DataRow("tests/Olmos.Core.Tests", "Olmos.Core.Tests", "Olmos.Core")]
    public void TestsMirrorTheSourcesFolders(string tests, string root, string sourceRoot)
    {
        string[] ofTheWhole = ["Olmos.Device", "Olmos.Releases", "Olmos.Repository"];
        IEnumerable<string> mirrored = Sources(Repo.Path(tests))
            .Where(source => source.Text.Contains("[TestClass]"))
            .Select(source => source.Folder.Replace(root, sourceRoot).Replace("Core.Firmware", "Firmware"));
        IEnumerable<string> folders = Projects.SelectMany(Sources).Select(source => source.Folder);
        Assert.AreEqual("", string.Join(", ", mirrored.Except(folders).Except(ofTheWhole)));
    }

    private static string Short(string project) => Path.GetFileName(project).Replace("Olmos.", "");

    private static string Namespace(string text) =>
        Regex.Match(text, "^namespace (.*);", RegexOptions.Multiline).Groups[1].Value;

    /// <summary>A project's files, each with its folder written as a namespace.</summary>
    private static IEnumerable<(string File, string Folder, string Text)> Sources(string project) =>
        from file in Directory.GetFiles(project, "*.cs", SearchOption.AllDirectories)
        let folders = Path.GetRelativePath(project, file).Split(Path.DirectorySeparatorChar)[..^1]
        where folders is not ["obj" or "bin", ..]
        select (file, string.Join('.', ["Olmos", Short(project), .. folders]), File.ReadAllText(file));

    private static List<(string, string)> UsesInIl(string project)
    {
        string assembly = Short(project) == "Cli" ? "olmos" : Path.GetFileName(project);
        using var module = ModuleDefinition.ReadModule(Path.Combine(AppContext.BaseDirectory, $"{assembly}.dll"));
        var uses =
            from type in module.GetTypes()
            from used in TypesNamedIn(type)
            from name in Regex.Matches(used?.FullName ?? "", @"(Olmos[\w.]*)\.\w+")
            select (Regex.Match(type.FullName, @"^(Olmos[\w.]*)\.\w+").Groups[1].Value, name.Groups[1].Value);
        return [.. uses.Distinct()];
    }

    private static IEnumerable<MemberReference> TypesNamedIn(TypeDefinition type) =>
        [
            type.BaseType,
            .. type.Interfaces.Select(each => each.InterfaceType),
            .. type.Fields,
            .. type.Methods,
            .. type
                .Methods.Where(method => method.HasBody)
                .SelectMany(method => method.Body.Instructions)
                .Select(code => code.Operand)
                .OfType<MemberReference>(),
        ];

    /// <summary>
    /// What is left when every folder that uses none of the rest, or that none of them uses, is taken away.
    /// </summary>
    private static IEnumerable<string> InACircle((string From, string To)[] uses)
    {
        List<(string From, string To)> left = [.. uses.Distinct().Where(use => use.From != use.To)];
        while (
            left.Where(use => left.All(other => other.From != use.To) || left.All(other => other.To != use.From))
                .ToList()
                is [_, ..] ends
        )
        {
            left.RemoveAll(ends.Contains);
        }

        return left.Select(use => use.From).Distinct().Order();
    }
}
