using System.Diagnostics;
using Olmos.Cli.Common;
using Olmos.Core.Runs;
using Olmos.Core.Tables;
using Olmos.Fleet;
using Olmos.Fleet.Books;
using Olmos.Fleet.Imports;
using Olmos.Fleet.Ledger;
using Olmos.Flights.Runs;
using Olmos.Input;
using Olmos.Units.Downloads;

namespace Olmos.Benchmarks;

/// <summary>The report of a large fleet, beside a bare read of its runs.</summary>
internal static class LedgerFigures
{
    private const int Engines = 500;
    private const int RunsEach = 2000;

    public static IEnumerable<Figure> Measure(string folder)
    {
        string path = Path.Combine(folder, "fleet.db");
        string page = Path.Combine(folder, "fleet.html");
        double Once(Action work)
        {
            long start = Stopwatch.GetTimestamp();
            work();
            return Stopwatch.GetElapsedTime(start).TotalSeconds;
        }

        void Import(LedgerChange change, int first, int count)
        {
            var imports = new UnitImports(change, new ImportOptions());
            foreach (int engine in Enumerable.Range(first, count))
            {
                imports.Add(Invent(engine), new Place($"E{engine}.json"));
            }
        }

        var fleet = new FleetLedger(path, _ => { });
        double import = Once(() =>
            fleet.Change(new("benchmark"), change => Import(change, 0, Engines), mayCreate: true)
        );
        double oneMore = Once(() =>
            fleet.Change(new("benchmark", IsPreview: true), change => Import(change, Engines, 1))
        );
        double read = Once(() =>
            LedgerFile.Use(path, ledger =>
                ledger.Rows("SELECT * FROM runs").Sum(row => (long)((byte[])row["damage"]).Length)
            )
        );
        double report = Once(() =>
            Cli.Program.Run(
                ["fleet", "report", path, "-o", page],
                new Terminal(TextWriter.Null, TextWriter.Null, isInteractive: false)
            )
        );
        yield return new(
            "Report of 500 engines and a million runs, s",
            report,
            $"{report / read:0.0} times a bare read; {new FileInfo(page).Length / 1e6:0.0} MB; "
                + $"the import took {import:0} s, and one more download {oneMore:0} s",
            AtMost: 10
        );
    }

    private static Download Invent(int engine)
    {
        EngineTables tables = BuiltIn.Tables.Tables;
        var random = new Random(engine);
        var start = new DateTime(2027, 1, 1, 0, 0, 0, DateTimeKind.Utc);
        double severity = 0.5 + random.NextDouble();
        string Serial(AccountTable table) => $"{table.Part}-{engine}";
        AreaReport Booked(AccountTable table) =>
            new(
                Regime.Initiation,
                table.Allowance * severity * (0.5 + random.NextDouble()),
                table.Part,
                Serial: Serial(table)
            );
        RunReport[] runs =
        [
            .. Enumerable
                .Range(1, RunsEach)
                .Select(number => new RunReport(
                    number % 200 == 0 ? RunStatus.Estimated : RunStatus.Measured,
                    RunStart.Cold,
                    6000,
                    3600 + random.Next(1800),
                    number % 200 == 0 ? ["power_lost"]
                        : number % 40 == 0 ? ["missing:egt", "interpolated:egt"]
                        : [],
                    tables.Accounts.ToDictionary(table => table.Name, Booked)
                )
                {
                    Number = number,
                    Unit = $"unit{engine}",
                    Engine = $"E{engine}",
                    Tables = $"{tables.Checksum:x8}",
                    StartUtc = start.AddHours(20 * number),
                }),
        ];
        PartReport[] parts =
        [
            .. tables
                .Accounts.GroupBy(table => table.Part)
                .Select(part => new PartReport(
                    part.Key,
                    Serial(part.First()),
                    part.ToDictionary(
                        table => table.Name,
                        table => new AccountReport(
                            table.ReleasedLife,
                            table.InitiationBetaPerHour,
                            CycleReport.Of(table),
                            runs.Sum(run => run.Areas[table.Name].Damage)
                        )
                    )
                )),
        ];
        return new Download(
            $"unit{engine}",
            $"E{engine}",
            start.AddHours(20 * RunsEach),
            [],
            RunsEach,
            0,
            parts,
            runs,
            [],
            BuiltIn.Tables.Image.ToArray()
        );
    }
}
