using System.CommandLine;
using Olmos.Cli;
using Olmos.Cli.Common;

namespace Olmos.Tests.Releases;

/// <summary>A command line that a release took still parses, and means the same.</summary>
[TestClass]
public class CommandLineTests
{
    public static IEnumerable<string> Releases => ReleaseCopy.Releases;

    private static IEnumerable<(string Words, Command Command)> Commands =>
        Below("olmos", Program.Commands(new Terminal(TextWriter.Null, TextWriter.Null, isInteractive: false)));

    [TestMethod]
    [DynamicData(nameof(Releases))]
    public void NoCommandArgumentOptionOrChoiceHasGone(string release) =>
        Assert.AreEqual("", string.Join("\n", Released(release).Except(Offers())));

    [TestMethod]
    [DynamicData(nameof(Releases))]
    public void NoReleasedCommandDemandsMoreThanItDid(string release)
    {
        string[] released = Released(release);
        IEnumerable<string> demands = Demands().Where(demand => released.Contains(demand.Split(':')[0]));
        Assert.AreEqual(
            "",
            string.Join("\n", demands.Except(File.ReadAllLines(Repo.Sample($"{release}/required.txt"))))
        );
    }

    /// <summary>A line for each thing that a user may type.</summary>
    internal static IEnumerable<string> Offers() =>
        Commands.SelectMany(each =>
            (string[])
                [
                    each.Words,
                    .. each.Command.Arguments.SelectMany(
                        (argument, i) =>
                            Counts(argument.Arity)
                                .Select(count => $"{each.Words}: argument {i + 1}, {argument.Name}, {count}")
                    ),
                    .. each.Command.Options.SelectMany(option => Forms(option).Select(form => $"{each.Words}: {form}")),
                ]
        );

    /// <summary>A line for each thing that a user must type.</summary>
    internal static IEnumerable<string> Demands() =>
        Commands.SelectMany(each =>
            (string[])
                [
                    .. each
                        .Command.Arguments.Where(argument => argument.Arity.MinimumNumberOfValues > 0)
                        .Select(argument => $"{each.Words}: {argument.Name}"),
                    .. each
                        .Command.Options.Where(option => option.Required)
                        .Select(option => $"{each.Words}: {option.Name}"),
                ]
        );

    private static string[] Released(string release) => File.ReadAllLines(Repo.Sample($"{release}/commands.txt"));

    private static string[] Counts(ArgumentArity arity) =>
        arity.MaximumNumberOfValues > 1 ? ["one", "several"] : ["one"];

    private static IEnumerable<string> Forms(Option option)
    {
        string[] choices =
        [
            .. option
                .GetCompletions(System.CommandLine.Completions.CompletionContext.Empty)
                .Select(item => $" {item.Label}"),
        ];
        string[] values =
            option.ValueType == typeof(bool) || option.Arity.MaximumNumberOfValues == 0 ? [""]
            : choices.Length > 0 ? choices
            : option.ValueType.IsArray ? [" VALUE", " VALUE, repeated"]
            : [" VALUE"];
        return option.Aliases.Prepend(option.Name).SelectMany(name => values, (name, value) => name + value);
    }

    private static IEnumerable<(string, Command)> Below(string words, Command command) =>
        command.Subcommands.SelectMany(each => Below($"{words} {each.Name}", each)).Prepend((words, command));
}
