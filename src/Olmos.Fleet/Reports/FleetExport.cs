using Olmos.Fleet.Forecasts;
using Olmos.Fleet.Ledger;
using Olmos.Fleet.Lives;
using Olmos.Flights.Reports;
using Olmos.Flights.Runs;
using Olmos.Input.Delimited;
using Olmos.Input.Files;

namespace Olmos.Fleet.Reports;

/// <summary>A ledger as CSV files in a folder. None of them may overwrite the ledger itself.</summary>
internal sealed class FleetExport(string folder, string ledgerPath)
{
    /// <summary>The names of the files so far.</summary>
    public List<string> Written { get; } = [];

    public void WriteAccounts(PartForecast[] parts) => Write("accounts.csv", csv => Accounts(csv, parts));

    public void WriteRuns(IReadOnlyList<LedgerRun> runs, Action<double> progress) =>
        Write("runs.csv", csv => Runs(csv, runs, progress));

    public void WriteCorrections(IEnumerable<Correction> corrections) =>
        Write("corrections.csv", csv => Corrections(csv, corrections));

    public void WriteOthers(IEnumerable<PartLife> parts) => Write("openings.csv", csv => Others(csv, parts));

    public void WriteExceedances(IEnumerable<ListedExceedance> all) =>
        Write("exceedances.csv", csv => Exceedances(csv, all));

    public void WriteTrends(IEnumerable<EngineTrend> engines) => Write("trend.csv", csv => Trends(csv, engines));

    private void Write(string name, Action<CsvWriter> write)
    {
        using var file = new OutputFile(Path.Combine(folder, name), ledgerPath);

        // Without the mark, Excel reads UTF-8 as the local code page.
        file.Text.Write('\uFEFF');
        write(new CsvWriter(file.Text));
        file.Commit();
        Written.Add(name);
    }

    private static void Accounts(CsvWriter csv, PartForecast[] parts)
    {
        int counterColumns = parts.Any(part => part.Accounts.Any(account => account.CountedIn is not null)) ? 1 : 0;
        csv.Row([
            "part",
            "serial",
            "engine",
            "fitted",
            "area",
            "limits_part",
            "consumed",
            "at_least",
            "released",
            "per_hour",
            "rate_of",
            "hours_left",
            "hours_left_low",
            "hours_left_high",
            "part_retires",
            "type",
            .. Enumerable.Repeat("counted_in", counterColumns),
        ]);
        foreach (PartForecast part in parts)
        {
            foreach (AccountForecast account in part.Accounts)
            {
                csv.Row([
                    part.Part,
                    Identifier(part.Serial),
                    Identifier(part.Engine),
                    part.IsFitted ? "yes" : "no",
                    account.Area,
                    account.Area == part.Limit.Area ? "yes" : "no",
                    account.IsKnown ? account.Consumed : null,
                    account.IsKnown ? null : account.Consumed,
                    account.Released,
                    account.PerHour,
                    FlagNames.Name(account.Basis),
                    account.HoursLeft,
                    account.HoursLeftLow,
                    account.HoursLeftHigh,
                    $"{part.RetireUtc:yyyy-MM-dd}",
                    part.Type,
                    .. Enumerable.Repeat(account.CountedIn, counterColumns),
                ]);
            }
        }
    }

    /// <summary>A row for each account of each run.</summary>
    private static void Runs(CsvWriter csv, IReadOnlyList<LedgerRun> runs, Action<double> progress)
    {
        csv.Row(
            "engine",
            "source",
            "run",
            "start_utc",
            "duration_s",
            "flight_s",
            "status",
            "flags",
            "part",
            "serial",
            "area",
            "regime",
            "damage",
            "type",
            "entry"
        );
        var counters = new Dictionary<LedgerRoster, bool[]>();
        foreach ((int i, LedgerRun run) in runs.Index())
        {
            if (!counters.TryGetValue(run.Roster, out bool[]? isCounter))
            {
                counters[run.Roster] = isCounter = [
                    .. run.Roster.Columns.Select((_, at) => run.Roster.ReferenceOf(at)?.CounterUnit() is not null),
                ];
            }

            progress((double)i / runs.Count);
            object?[] common =
            [
                Identifier(run.Roster.Engine.Serial),
                Identifier(run.Roster.Source),
                run.Number,
                $"{run.StartUtc:s}",
                run.DurationS,
                run.FlightS,
                run.IsEstimated ? "estimated" : "measured",
                run.Flags.Replace('\n', ' '),
            ];
            foreach ((int position, var account) in run.Roster.Columns.Index())
            {
                string regime =
                    run.IsFill ? ""
                    : isCounter[position] ? "counter"
                    : Core.Tables.AccountTable.IsCreep(account.Name) ? "creep"
                    : run.IsPropagating(position) ? "propagation"
                    : "initiation";
                csv.Row([
                    .. common,
                    account.Part,
                    Identifier(account.Serial),
                    account.Name,
                    regime,
                    run.Damage(position),
                    run.Roster.Engine.Type,
                    run.Entry,
                ]);
            }
        }
    }

    private static void Exceedances(CsvWriter csv, IEnumerable<ListedExceedance> all)
    {
        csv.Row(
            "type",
            "engine",
            "source",
            "run",
            "entry",
            "run_start_utc",
            "file",
            "limit",
            "signal",
            "start_s",
            "duration_s",
            "peak",
            "unit",
            "level",
            "allowed_s",
            "beyond_s",
            "stays",
            "cut_short",
            "finding",
            "settled_utc",
            "settled_by",
            "reason"
        );
        foreach (ListedExceedance each in all)
        {
            ExceedanceReport report = each.Exceedance;
            LevelReport level = report.Levels[report.Level];
            csv.Row(
                each.Type,
                Identifier(each.Engine),
                Identifier(each.Source),
                each.Run,
                each.Entry,
                $"{each.RunUtc:s}",
                each.File,
                report.Limit,
                report.Signal,
                report.StartS,
                report.DurationS,
                report.Peak,
                report.Unit,
                level.Value,
                level.AllowedS,
                level.BeyondS,
                report.Stays ?? 1,
                report.IsCutShort == true ? "yes" : "no",
                each.Finding,
                $"{each.Settled?.Utc:s}",
                each.Settled?.Author,
                each.Settled?.Reason
            );
        }
    }

    /// <summary>A row for each signal of each reading.</summary>
    private static void Trends(CsvWriter csv, IEnumerable<EngineTrend> engines)
    {
        csv.Row(
            "type",
            "engine",
            "run",
            "start_utc",
            "against",
            "against_corrected",
            "signal",
            "corrected",
            "deviation",
            "level",
            "unit",
            "stray"
        );
        foreach (EngineTrend engine in engines)
        {
            foreach (SignalTrend signal in engine.Trend.Signals)
            {
                foreach (TrendPoint point in signal.Points)
                {
                    csv.Row(
                        engine.Type,
                        Identifier(engine.Engine),
                        point.Run,
                        $"{point.Utc:s}",
                        engine.Trend.Against,
                        point.Against,
                        signal.Signal,
                        point.Corrected,
                        point.Deviation,
                        point.Level,
                        signal.Unit,
                        point.IsStray ? "yes" : "no"
                    );
                }
            }
        }
    }

    private static void Corrections(CsvWriter csv, IEnumerable<Correction> corrections)
    {
        csv.Row("utc", "part", "serial", "area", "amount", "reason", "type", "entry", "author");
        foreach (Correction each in corrections.Where(each => each.Amount != 0))
        {
            (Write write, PartKey part) = (each.Write, each.Part);
            csv.Row(
                $"{write.Utc:s}",
                part.Part,
                Identifier(part.Serial),
                each.Account,
                each.Amount,
                write.Reason,
                part.Type,
                each.Number,
                write.Author
            );
        }
    }

    /// <summary>All the life that is in no run and no correction, in the reference cycle in force.</summary>
    private static void Others(CsvWriter csv, IEnumerable<PartLife> parts)
    {
        csv.Row("type", "part", "serial", "area", "entry", "kind", "amount", "note");
        foreach (AccountLife life in parts.SelectMany(part => part.Accounts))
        {
            foreach (Booking each in life.Bookings)
            {
                double amount = life.InForce(each.Amount, each.Reference);
                csv.Row(
                    life.Part.Type,
                    life.Part.Part,
                    Identifier(life.Part.Serial),
                    life.Name,
                    each.Number,
                    FlagNames.Name(each.Kind),
                    amount,
                    each.Note
                );
            }
        }
    }

    /// <summary>
    /// A spreadsheet would turn 007, 1E5 or 3-12 into a number or a date, unless an apostrophe goes first.
    /// </summary>
    private static string Identifier(string text) =>
        text.Length > 0 && text.All(c => char.IsAsciiDigit(c) || " -/.,:Ee".Contains(c)) && char.IsAsciiDigit(text[0])
            ? $"'{text}"
            : text;
}
