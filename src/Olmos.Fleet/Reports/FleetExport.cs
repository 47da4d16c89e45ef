using Olmos.Fleet.Forecasts;
using Olmos.Fleet.Ledger;
using Olmos.Fleet.Lives;
using Olmos.Flights.Runs;
using Olmos.Input.Delimited;
using Olmos.Input.Files;

namespace Olmos.Fleet.Reports;

/// <summary>A ledger as CSV files in a folder. None of them may overwrite the ledger itself.</summary>
internal sealed class FleetExport(string folder, string ledgerPath)
{
    public void WriteAccounts(IEnumerable<PartForecast> parts) => Write("accounts.csv", csv => Accounts(csv, parts));

    public void WriteRuns(IReadOnlyList<LedgerRun> runs, Action<double> progress) =>
        Write("runs.csv", csv => Runs(csv, runs, progress));

    public void WriteCorrections(IEnumerable<Correction> corrections) =>
        Write("corrections.csv", csv => Corrections(csv, corrections));

    public void WriteOthers(IEnumerable<PartLife> parts) => Write("openings.csv", csv => Others(csv, parts));

    private void Write(string name, Action<CsvWriter> write)
    {
        using var file = new OutputFile(Path.Combine(folder, name), ledgerPath);

        // Without the mark, Excel reads UTF-8 as the local code page.
        file.Text.Write('\uFEFF');
        write(new CsvWriter(file.Text));
        file.Commit();
    }

    private static void Accounts(CsvWriter csv, IEnumerable<PartForecast> parts)
    {
        csv.Row(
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
            "type"
        );
        foreach (PartForecast part in parts)
        {
            foreach (AccountForecast account in part.Accounts)
            {
                csv.Row(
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
                    part.Type
                );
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
        foreach ((int i, LedgerRun run) in runs.Index())
        {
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
