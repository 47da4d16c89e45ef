using Olmos.Core.Encoding;
using Olmos.Core.Tables;
using Olmos.Firmware.Store;
using Olmos.Fleet.Ledger;
using Olmos.Flights.Runs;
using Olmos.Input;
using Olmos.Units.Downloads;

namespace Olmos.Fleet.Imports;

/// <summary>Adds what a download holds and the ledger does not.</summary>
internal sealed class DownloadImport(LedgerWriter writer, Download download, Place place)
{
    private readonly LedgerFile _ledger = writer.Ledger;

    public List<string> Warnings { get; } = [];

    /// <summary>Returns how many runs were new.</summary>
    public int Apply()
    {
        string tables = AddTables();
        int added = download.Runs.Count(AddRun);
        foreach (ActionReport action in download.Actions)
        {
            AddAction(action, tables);
        }

        AddReadout(tables);
        return added;
    }

    private void AddReadout(string tables)
    {
        (string unit, int runCount, int actionCount) = (download.Unit, download.RunCount, download.ActionCount);
        const string Find = "SELECT 1 FROM readouts WHERE source = $1 AND run_count = $2 AND action_count = $3";
        if (_ledger.Scalar(Find, unit, runCount, actionCount) is not null)
        {
            return;
        }

        int lastOfEarlierBook = download.Runs.Where(run => run.Unit != unit).Max(run => run.Number) ?? 0;
        writer.Add(
            "INSERT INTO readouts VALUES ($1, $2, $3, $4, $5, $6, $7, $8)",
            unit,
            runCount,
            actionCount,
            1 + lastOfEarlierBook,
            download.Engine,
            LedgerFile.Seconds(download.DownloadedUtc),
            string.Join(' ', download.Health)
        );
        var seen = new Statement(
            unit,
            runCount,
            actionCount,
            StatementKind.Seen,
            download.Engine,
            tables,
            download.DownloadedUtc,
            0,
            false,
            0,
            0
        );
        Array.ForEach(download.Parts, part => AddStatements(part, seen));
    }

    private string AddTables()
    {
        if (download.TableImage is not { } image)
        {
            return "";
        }

        try
        {
            string checksum = $"{EngineTables.Load(image).Checksum:x8}";
            writer.AddTables(checksum, image);
            return checksum;
        }
        catch (DamagedDataException e)
        {
            throw place.Error($"its table image is damaged: {e.Message}");
        }
    }

    private bool AddRun(RunReport run)
    {
        if (run.Unit == download.Unit && run.Number > download.RunCount)
        {
            throw place.Error($"it holds run {run.Number}, but its accounts count only {download.RunCount} runs");
        }

        long roster = writer.Roster(
            run.Unit!,
            run.Engine ?? "",
            run.Tables ?? "",
            run.Accounts.Select(pair => new AccountKey(
                pair.Value.Part,
                pair.Value.Serial ?? "",
                RunReport.AccountOf(pair.Key, pair.Value)
            ))
        );
        object? isSame = _ledger.Scalar(
            "SELECT roster = $3 AND damage = $4 AND duration_s = $5 FROM runs WHERE source = $1 AND number = $2 "
                + "AND is_fill = 0",
            run.Unit,
            run.Number,
            roster,
            LedgerWriter.DamageOf(run),
            run.DurationS
        );
        if (isSame is 0L)
        {
            throw place.Error(
                $"run {run.Number} of unit {Spelling.Quote(run.Unit)} differs from the one that the ledger has; "
                    + "nothing was imported"
            );
        }

        if (isSame is not null)
        {
            return false;
        }

        writer.AddRun(run.Unit!, run.Number!.Value, roster, run);
        if (OverlappingRecordedRun(run) is { } recorded)
        {
            Warnings.Add(
                $"{place}: run {run.Number} overlaps recorded run {recorded} of this engine, "
                    + "so it now counts twice; take one away with 'olmos fleet correct'"
            );
        }

        return true;
    }

    private long? OverlappingRecordedRun(RunReport run)
    {
        const string Find =
            "SELECT number FROM runs WHERE source = $1 AND start_utc < $2 + $3 AND $2 < start_utc + duration_s";
        string source = LedgerRoster.RecordingsPrefix + run.Engine;
        return run.StartUtc is null
            ? null
            : _ledger.Scalar(Find, source, LedgerFile.Seconds(run.StartUtc), run.DurationS) as long?;
    }

    private void AddAction(ActionReport action, string tables)
    {
        const string Find = "SELECT 1 FROM actions WHERE token = $1 AND number = $2";
        if (_ledger.Scalar(Find, action.Token, action.Number) is not null)
        {
            return;
        }

        // The log outlives a lost account book, and an action belongs to the book of the run that followed it.
        string source = download.Runs.FirstOrDefault(run => run.Number > action.AfterRun)?.Unit ?? download.Unit;
        writer.Add(
            "INSERT INTO actions VALUES ($1, $2, $3, $4, $5, $6, $7, $8, $9)",
            action.Token,
            action.Number,
            source,
            FlagNames.Name(action.Action),
            action.AfterRun,
            action.Engine,
            LedgerFile.Seconds(action.Utc),
            action.Detail ?? action.Part?.Serial
        );
        if (action.Part is { } part)
        {
            StatementKind kind = action.Action == ActionKind.FitPart ? StatementKind.Fitted : StatementKind.Removed;
            var when = new Statement(
                source,
                action.AfterRun,
                action.Number,
                kind,
                action.Engine,
                tables,
                action.Utc,
                0,
                false,
                0,
                0
            );
            AddStatements(part, when);
        }
    }

    private void AddStatements(PartReport part, Statement when)
    {
        foreach ((string name, AccountReport account) in part.Accounts.Where(_ => part.Serial.Length > 0))
        {
            writer.AddStatement(
                new AccountKey(part.Part, part.Serial, name),
                when with
                {
                    Consumed = account.ConsumedCycles ?? account.AtLeastCycles ?? 0,
                    IsKnown = account.ConsumedCycles is not null,
                    Released = account.ReleasedCycles,
                    BetaPerHour = account.BetaPerRunHour,
                    Reference = account.ReferenceCycle,
                }
            );
        }
    }
}
