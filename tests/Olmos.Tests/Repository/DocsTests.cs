using System.Diagnostics;
using System.Text.RegularExpressions;
using Olmos.Core.Damage;
using Olmos.Core.Plausibility;
using Olmos.Core.Runs;
using Olmos.Firmware.Monitoring;
using Olmos.Flights.Runs;

namespace Olmos.Tests.Repository;

[TestClass]
public partial class DocsTests
{
    public static IEnumerable<object[]> PagesWithCommands =>
        Pages
            .Where(page => Fence().IsMatch(File.ReadAllText(page)))
            .Select(page => new object[] { Path.GetRelativePath(Repo.Path(""), page) });

    private static IEnumerable<string> Pages =>
        Directory.GetFiles(Repo.Path("docs"), "*.md").Append(Repo.Path("README.md")).Order();

    [TestMethod]
    [DynamicData(nameof(PagesWithCommands))]
    public void EveryCommandOnAPageRunsAsItStands(string page)
    {
        using var scratch = new Scratch();
        foreach (
            string file in new[] { "tables", "examples" }
                .Where(name => Directory.Exists(Repo.Path(name)))
                .SelectMany(name => Directory.GetFiles(Repo.Path(name), "*", SearchOption.AllDirectories))
        )
        {
            string copy = scratch[Path.GetRelativePath(Repo.Path(""), file)];
            Directory.CreateDirectory(Path.GetDirectoryName(copy));
            File.Copy(file, copy);
        }

        string key = null;
        foreach (
            string line in Fence()
                .Matches(File.ReadAllText(Repo.Path(page)))
                .SelectMany(match => match.Groups[1].Value.Split('\n', StringSplitOptions.RemoveEmptyEntries))
        )
        {
            string[] words = [.. Word().Matches(line).Select(match => match.Value.Replace("\"", ""))];
            if (words is ["export", var assignment])
            {
                key = assignment["OLMOS_KEY=".Length..];
                continue;
            }

            Assert.AreEqual("olmos", words[0], line);
            using Process process = Tool.Start(words[1..], scratch[""], key);
            Task<string> output = process.StandardOutput.ReadToEndAsync();
            string errors = process.StandardError.ReadToEnd();
            process.WaitForExit();
            Assert.AreEqual(0, process.ExitCode, $"{line}\n{errors}{output.Result}");
        }
    }

    [TestMethod]
    public void EveryLinkLeadsToAFileAndAHeading()
    {
        foreach (
            (string page, Match link) in Pages.SelectMany(
                page => Link().Matches(File.ReadAllText(page)),
                (page, link) => (page, link)
            )
        )
        {
            string target =
                link.Groups[1].Length == 0 ? page : Path.Combine(Path.GetDirectoryName(page), link.Groups[1].Value);
            Assert.IsTrue(Path.Exists(target), $"{page}: {link.Value}");
            if (link.Groups[2].Success)
            {
                Assert.Contains(
                    link.Groups[2].Value,
                    File.ReadLines(target)
                        .Where(line => line.StartsWith('#'))
                        .Select(line => Regex.Replace(line, @"[^\w -]", "").Trim().ToLowerInvariant().Replace(' ', '-'))
                );
            }
        }
    }

    [TestMethod]
    public void EveryTestNamedBesideAnEquationExists()
    {
        string tests = string.Concat(
            Directory.GetFiles(Repo.Path("tests"), "*Tests.cs", SearchOption.AllDirectories).Select(File.ReadAllText)
        );
        string[] named =
        [
            .. Regex
                .Matches(File.ReadAllText(Repo.Path("docs/equations.md")), @"`(\w+)`")
                .Select(match => match.Groups[1].Value),
        ];
        Assert.IsNotEmpty(named);
        Assert.AreEqual(
            "",
            string.Join(", ", named.Where(name => !tests.Contains($"public void {name}(", StringComparison.Ordinal)))
        );
    }

    [TestMethod]
    public void EveryFlagIsExplained() =>
        File.ReadAllText(Repo.Path("docs/flags.md"))
            .Says([
                .. new[]
                {
                    FlagNames.Of((RunFaults)~0),
                    FlagNames.Of((SignalFaults)~0),
                    FlagNames.Of((AreaFaults)~0),
                    FlagNames.Of((Health)~0),
                }
                    .SelectMany(names => names)
                    .Select(name => $"`{name}`"),
            ]);

    [GeneratedRegex("```sh\n(.*?)```", RegexOptions.Singleline)]
    private static partial Regex Fence();

    [GeneratedRegex("(\"[^\"]*\"|[^ \"])+")]
    private static partial Regex Word();

    [GeneratedRegex(@"\]\((?!https?:)([^)#]*)(?:#([^)]+))?\)")]
    private static partial Regex Link();
}
