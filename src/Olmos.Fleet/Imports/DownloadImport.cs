using Olmos.Core.Encoding;
using Olmos.Core.Tables;
using Olmos.Firmware.Store;
using Olmos.Fleet.Ledger;
using Olmos.Flights.Runs;
using Olmos.Input;
using Olmos.Units.Downloads;

namespace Olmos.Fleet.Imports;

/// <summary>Adds what a download holds and the ledger does not.</summary>
internal sealed class DownloadImport
{
    private readonly UnitImports _imports;
    private readonly Download _download;
    private readonly Place _place;
    private readonly string _tables;
    private readonly LoggedAction[] _log;
    private readonly Statement[] _said;
    private readonly Dictionary<string, string> _types = [];
    private readonly ImportResult _result;

    // They follow the runs, whose entries then have the unbroken numbers that a repetition is short for.
    private readonly List<RunNote> _ofRuns = [];
    private (RunReport Run, LedgerRoster Roster, RosterEntry Entry, long? Id)? _last;

    public DownloadImport(UnitImports imports, Download download, Place place)
    {
        download = LostAccounts.Mended(download);
        (_imports, _download, _place) = (imports, download, place);
        _result = new ImportResult(place.File) { Runs = download.Runs.Length };
        _tables = AddTables();
        _log = [.. download.Actions.Select(Logged)];
        _said = [.. download.Actions.Zip(_log).SelectMany(StatementsOf), .. download.Parts.SelectMany(Seen)];
        FindTypes();
    }

    private LedgerWriter Writer => _imports.Writer;

    public ImportResult Apply()
    {
        Array.ForEach(_download.Runs, AddRun);
        _ofRuns.ForEach(entry => Writer.Add(entry));
        Array.ForEach(_log, action => _imports.AddIfNew(action));

        int lastOfEarlierBook = _download.Runs.Where(run => run.Unit != _download.Unit).Max(run => run.Number) ?? 0;
        var readout = new Readout(
            _download.Unit,
            new EngineKey(TypeOf(_tables), _download.Engine),
            _download.RunCount,
            _download.ActionCount,
            1 + lastOfEarlierBook,
            _download.DownloadedUtc.ToUniversalTime(),
            Health()
        );
        _imports.AddIfNew(readout);

        foreach (Statement said in _said)
        {
            PartKey part = said.Part with { Type = TypeOf(said.Tables) };
            _imports.Types.Note(part, said.Engine, said.Source, NameOf(said.Tables));
            _imports.AddIfNew(said with { Part = part });
        }

        return _result;
    }

    private static IEnumerable<Column> ColumnsOf(RunReport run) =>
        run.Accounts.Select(pair => new Column(
            pair.Value.Part,
            SerialNumbers.Tidy(pair.Value.Serial ?? ""),
            RunReport.AccountOf(pair.Key, pair.Value)
        ));

    private static bool BooksAlike(RunReport a, RunReport b) =>
        (a.Unit, a.Engine, a.Tables) == (b.Unit, b.Engine, b.Tables)
        && a.Accounts.Select(each => (each.Key, each.Value.Part, each.Value.Serial))
            .SequenceEqual(b.Accounts.Select(each => (each.Key, each.Value.Part, each.Value.Serial)));

    /// <summary>Each listed exceedance is a finding of its own. The unit's flag stays for any other.</summary>
    private string[] Health()
    {
        RunReport[] own = [.. _download.Runs.Where(run => run.Unit == _download.Unit)];
        bool listsAll =
            _download.Exceedances is { Held: 0 } tally
            && _result.LeftOut == 0
            && tally.Count > tally.Acknowledged
            && tally.Count - tally.Acknowledged
                <= own.Reverse()
                    .TakeWhile((run, i) => run.Number == _download.RunCount - i)
                    .Sum(run => run.Exceedances?.Length ?? 0);
        return [.. _download.Health.Where(flag => !listsAll || flag != "limit_exceeded")];
    }

    private string AddTables()
    {
        try
        {
            return _download.TableImage is { } image ? _imports.AddTables(image) : "";
        }
        catch (DamagedDataException e)
        {
            throw _place.Error($"its table image is damaged: {e.Message}");
        }
    }

    /// <summary>The log outlives a lost account book, and an action belongs to the book of the run after it.</summary>
    private LoggedAction Logged(ActionReport action) =>
        new(
            _download.Runs.FirstOrDefault(run => run.Number > action.AfterRun)?.Unit ?? _download.Unit,
            action.Token,
            action.Number,
            FlagNames.Name(action.Action),
            action.AfterRun,
            action.Engine,
            action.Utc?.ToUniversalTime(),
            action.Detail ?? action.Part?.Serial,
            action.Reason
        );

    private IEnumerable<Statement> StatementsOf((ActionReport Report, LoggedAction Logged) action)
    {
        LoggedAction logged = action.Logged;
        StatementKind kind = action.Report.Action == ActionKind.FitPart ? StatementKind.Fitted : StatementKind.Removed;
        string tables = DownloadTables.At(_log, logged.Index, _tables);
        return Of(action.Report.Part, kind, logged.Engine, tables)
            .Select(said =>
                said with
                {
                    Utc = logged.Utc,
                    Source = logged.Source,
                    AfterRun = logged.AfterRun,
                    AfterAction = logged.Index,
                }
            );
    }

    private IEnumerable<Statement> Seen(PartReport part) =>
        Of(part, StatementKind.Seen, _download.Engine, _tables)
            .Select(said =>
                said with
                {
                    Source = _download.Unit,
                    AfterRun = _download.RunCount,
                    AfterAction = _download.ActionCount,
                }
            );

    private static IEnumerable<Statement> Of(PartReport? part, StatementKind kind, string engine, string tables) =>
        part is not null && SerialNumbers.Tidy(part.Serial) is { Length: > 0 } serial
            ? [new Statement(new PartKey("", part.Part, serial), kind, engine, null, Figure.AllOf(part), tables)]
            : [];

    private string NameOf(string tables) =>
        _imports.Image(tables)?.Name
        ?? DownloadTables.NameOf(_log, tables)
        ?? _imports.Image(_tables)?.Name
        ?? "unnamed";

    private string TypeOf(string tables) => _types[NameOf(tables)];

    /// <summary>Tables under which one part flew are of one type, whatever they are called.</summary>
    private void FindTypes()
    {
        IEnumerable<RunReport> changes = _download.Runs.Where(
            (run, i) => i == 0 || !BooksAlike(run, _download.Runs[i - 1])
        );
        (string Name, string Position, string Serial)[] uses =
        [
            .. _said.Select(said => (NameOf(said.Tables), said.Part.Part, said.Part.Serial)),
            .. changes.SelectMany(
                run => ColumnsOf(run).DefaultIfEmpty(new("", "", "")),
                (run, column) => (NameOf(run.Tables ?? ""), column.Part, column.Serial)
            ),
            (NameOf(_tables), "", ""),
        ];
        Dictionary<string, string> first = EngineTypes.Joined(
            uses.Select(each => (each.Name, EngineTypes.Identity(each.Position, each.Serial)))
        );
        foreach (var joined in uses.GroupBy(each => first.GetValueOrDefault(each.Name, "")))
        {
            string[] names = [.. joined.Select(each => each.Name).Distinct()];
            (string, string)[] parts =
            [
                .. joined.Where(each => each.Serial != "").Select(each => (each.Position, each.Serial)).Distinct(),
            ];
            string type = _imports.Types.Of(names, _download.Engine, parts, _download.Unit, _place);
            Array.ForEach(names, name => _types[name] = type);
        }
    }

    /// <summary>Where the ledger lacks a run's tables, a figure given under them shows its reference cycle.</summary>
    private RosterEntry RosterOf(RunReport run)
    {
        string tables = run.Tables ?? "";
        EngineTables? image = _imports.Image(tables);
        Column WithReference(Column column)
        {
            Statement? said = _said.LastOrDefault(each =>
                each.Part.Part == column.Part
                && each.Figures.ContainsKey(column.Name)
                && (image is null && tables.Length > 0 ? each.Tables == tables : each.Part.Serial == column.Serial)
            );
            bool isInImage = image?.Accounts.Any(table => (table.Part, table.Name) == (column.Part, column.Name))
                ?? false;
            Figure? next = _said
                .Where(each =>
                    each.AfterRun >= run.Number && (each.Part.Part, each.Part.Serial) == (column.Part, column.Serial)
                )
                .Select(each => each.Figures.GetValueOrDefault(column.Name))
                .FirstOrDefault();
            return isInImage
                ? column
                : column with
                {
                    Reference = (said?.Figures[column.Name] ?? next)?.Reference,
                    IsAssumed = said is null,
                };
        }

        var engine = new EngineKey(TypeOf(tables), SerialNumbers.Tidy(run.Engine ?? ""));
        return new RosterEntry(run.Unit!, engine, tables, [.. ColumnsOf(run).Select(WithReference)]);
    }

    private void AddRun(RunReport run)
    {
        if (run.Unit == _download.Unit && run.Number > _download.RunCount)
        {
            throw _place.Error($"it holds run {run.Number}, but its accounts count only {_download.RunCount} runs");
        }

        if (run.StartUtc?.Year is < 1900 or > 9000)
        {
            throw _place.Error($"run {run.Number} has an impossible date");
        }

        if (run.Exceedances?.Any(each => each?.Levels.ElementAtOrDefault(each.Level) is null) == true)
        {
            throw _place.Error($"run {run.Number} has an exceedance of a level that its ladder lacks");
        }

        byte[] damage = LedgerWriter.DamageOf(run.Accounts.Select(pair => pair.Value));
        (bool isKnown, long[] others) = _imports.Find(run, damage);
        if (isKnown)
        {
            return;
        }

        if (_last is null || !BooksAlike(_last.Value.Run, run))
        {
            RosterEntry entry = RosterOf(run);
            _last = (run, new LedgerRoster(entry, null), entry, null);
        }

        Twin[] rivals =
        [
            .. _imports.Differing(run, others, _place),
            .. RunBooking.Rivals(_imports.Booking.Twins.Of(new Incoming(run, _last.Value.Roster))),
        ];
        long Add()
        {
            _last = _last.Value with { Id = _last.Value.Id ?? Writer.Roster(_last.Value.Entry) };
            long entry = Writer.AddRun(_last.Value.Id!.Value, run.Unit!, run.Number!.Value, run, damage);
            _ofRuns.AddRange(RunNote.Of(entry, run));
            return entry;
        }

        _imports.Booking.Book(_place, $"run {run.Number}", rivals, _result, Add);
    }
}
