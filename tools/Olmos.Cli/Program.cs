using System.CommandLine;
using System.Text;
using Olmos.Cli.Bench;
using Olmos.Cli.Common;
using Olmos.Cli.Cracks;
using Olmos.Cli.Demo;
using Olmos.Cli.Fleet;
using Olmos.Cli.Reliability;
using Olmos.Cli.Replays;
using Olmos.Cli.Spectra;
using Olmos.Cli.Tables;
using Olmos.Cli.Units;
using Olmos.Input;
using Olmos.Units.Link;

namespace Olmos.Cli;

internal static class Program
{
    public static RootCommand Commands(Terminal terminal) =>
        new("OLMOS: on-board life usage monitoring for turbine engines. Not certified for flight.")
        {
            DemoCommand.Create(terminal),
            InitCommand.Create(terminal),
            ReplayCommand.Create(terminal),
            CyclesCommand.Create(terminal),
            TablesCommand.Create(terminal),
            FleetCommand.Create(terminal),
            UnitCommand.Create(terminal),
            BenchCommand.Create(terminal),
            CrackCommand.Create(terminal),
            SpectrumCommand.Create(terminal),
            ReliabilityCommand.Create(terminal),
        };

    public static int Run(string[] args, Terminal terminal)
    {
        // Without response files, an argument may begin with @ like any other text.
        ParseResult parsed = Commands(terminal)
            .Parse(args.Length == 0 ? ["--help"] : args, new ParserConfiguration { ResponseFileTokenReplacer = null });
        try
        {
            Arguments.Check(parsed);
            return parsed.Invoke(
                new InvocationConfiguration
                {
                    Output = terminal.Out,
                    Error = terminal.Error,
                    EnableDefaultExceptionHandler = false,
                }
            );
        }
        catch (Exception e) when (e is InputException or LinkException or IOException or UnauthorizedAccessException)
        {
            terminal.Fail(e.Message);
            return ExitCode.BadInput;
        }
        catch (Exception e) when (IsOutOfMemory(e))
        {
            // The last resort. Each reader has its own limit, and says more.
            string files = string.Join(", ", args.Where(File.Exists).Take(3));
            terminal.Fail($"{(files.Length > 0 ? files : "the input")}: too large for {MemoryBudget.Available}");
            return ExitCode.BadInput;
        }
    }

    private static bool IsOutOfMemory(Exception? e) =>
        e is not null && (e is OutOfMemoryException || IsOutOfMemory(e.InnerException));

    private static int Main(string[] args)
    {
        Console.OutputEncoding = new UTF8Encoding(false);
        return Run(
            args,
            new Terminal(
                Console.Out,
                Console.Error,
                isInteractive: !Console.IsOutputRedirected && !Console.IsErrorRedirected
            )
        );
    }
}
