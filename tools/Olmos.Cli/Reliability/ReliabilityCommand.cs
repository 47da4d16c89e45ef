using System.CommandLine;
using Olmos.Cases.Reliability;
using Olmos.Cli.Common;

namespace Olmos.Cli.Reliability;

/// <summary>olmos reliability.</summary>
internal static class ReliabilityCommand
{
    public static Command Create(Terminal terminal) =>
        new("reliability", "Work out damage, the scatter of life, safe lives and safety factors.")
        {
            CaseCommand.Create(
                terminal,
                "damage",
                "Give the creep and fatigue damage of a usage, and its safety factors.",
                (file, _) => new DamageReport(DamageCase.Read(file))
            ),
            Life(terminal),
            SafeLife(terminal),
            Accounts(terminal),
        };

    private static Command Life(Terminal terminal)
    {
        Option<double?> oneIn = OneIn("Give the life by which one part in so many has failed. Default: 1000 and 750.");
        Option<double?> parts = Arguments.Number(
            "--simulate",
            "Check the result by flying so many random parts.",
            1,
            1e7
        );
        Option<double?> seed = Arguments.Number(
            "--seed",
            "Fixes the simulation's random numbers. Default: 1.",
            0,
            int.MaxValue
        );
        return CaseCommand.Create(
            terminal,
            "life",
            "Give the distribution of life under scatter of the load and of the material.",
            (file, parsed) =>
                LifeStudy.Run(
                    file,
                    terminal,
                    FailedShares.WithMedian(parsed.GetValue(oneIn)),
                    CaseCommand.Whole(parsed, parts),
                    CaseCommand.Whole(parsed, seed) ?? 1
                ),
            oneIn,
            parts,
            seed
        );
    }

    private static Command SafeLife(Terminal terminal)
    {
        var column = new Option<string>("--column")
        {
            Description = "The CSV column, by name or by number from 1.",
            HelpName = "COLUMN",
        };
        Option<double?> oneIn = OneIn("Give the life by which one part in so many has failed. Default: 1000 and 750.");
        Option<double?> confidence = Arguments.Number(
            "--confidence",
            "The confidence that the safe life is short enough. Default: 0.95.",
            0.5,
            0.9999
        );
        Option<double?> scatter = Arguments.Number(
            "--scatter",
            "The standard deviation of ln life, if it is known from elsewhere.",
            0,
            5
        );
        return CaseCommand.CreateForData(
            terminal,
            new Command("safe-life", "Give the safe life that a sample of test lives supports."),
            "One life a line, or a CSV file. Every test must have run to failure.",
            (file, parsed) =>
                new SampleReport(
                    SampleSource.Read(file, parsed.GetValue(column), parsed.GetValue(scatter)),
                    FailedShares.Of(parsed.GetValue(oneIn)),
                    parsed.GetValue(confidence) ?? 0.95
                ),
            column,
            oneIn,
            confidence,
            scatter
        );
    }

    private static Command Accounts(Terminal terminal)
    {
        Option<string> tables = Arguments.File(
            "--tables",
            "The model source or table image of a replay. Default: the built-in demonstration engine. "
                + "A download holds its own."
        );
        Option<double?> oneIn = OneIn("One part in so many has a crack at the tables' initiation life. Default: 750.");
        Option<double?> scatter = Arguments.Number(
            "--scatter",
            "The standard deviation of ln life to initiation. Default: 0.3.",
            0,
            5
        );
        return CaseCommand.CreateForData(
            terminal,
            new Command(
                "accounts",
                "Give the safety factors of the monitor's accounts, and the probability that a part has a crack."
            ),
            "A download, or the JSON of 'olmos replay'.",
            (file, parsed) =>
                AccountsStudy.Run(
                    file,
                    parsed.GetValue(tables),
                    new BuiltInTables(BuiltIn.Description, () => BuiltIn.Tables.Tables),
                    parsed.GetValue(scatter) ?? 0.3,
                    parsed.GetValue(oneIn) ?? 750
                ),
            tables,
            oneIn,
            scatter
        );
    }

    private static Option<double?> OneIn(string description) => Arguments.Number("--one-in", description, 2, 1e9);
}
