using System.CommandLine;
using Olmos.Cli.Common;
using Olmos.Cli.Replays;
using Olmos.Core.Tables;
using Olmos.Fleet.Books;
using Olmos.Fleet.Imports;
using Olmos.Flights.Recordings;
using Olmos.Input;
using Olmos.Input.Files;
using Olmos.TableCompiler;

namespace Olmos.Cli.Fleet;

/// <summary>olmos fleet import.</summary>
internal sealed class ImportCommand
{
    private readonly Terminal _terminal;
    private readonly WriteCommand _command;
    private readonly TablesArgument _tables;
    private readonly RecordingArguments _reading;
    private readonly Argument<string[]> _files = new("FILE")
    {
        Description = "Downloads and cards (.json), and recordings of one engine: files, archives or folders.",
        Arity = ArgumentArity.OneOrMore,
    };

    private readonly Option<string> _engine = new("--engine-serial")
    {
        Description = "For recordings: the engine that flew them.",
        HelpName = "SERIAL",
    };

    private readonly Option<string[]> _parts = Arguments.Pairs(
        "--part",
        "PART=SERIAL",
        "For recordings: a part that the ledger does not have on that engine yet."
    );

    private readonly Option<string[]> _consumed = Arguments.Pairs(
        "--consumed",
        "AREA=CYCLES",
        "For recordings: the life used before them. For a part that the ledger knows, it is a check."
    );

    private readonly Option<bool> _isNew = new("--new")
    {
        Description = "Parts that are new to the ledger had never run, except as --consumed says.",
    };

    private readonly (Option<bool> Option, OnConflict Choice)[] _choices =
    [
        (
            new("--supersede") { Description = "Where the ledger has a flight, void that and book this." },
            OnConflict.Supersede
        ),
        (
            new("--keep") { Description = "Where the ledger has a flight, keep that and leave this out." },
            OnConflict.Keep
        ),
        (
            new("--as-is") { Description = "Book what conflicts with the ledger too, and leave a finding." },
            OnConflict.AsIs
        ),
    ];

    private ImportCommand(Terminal terminal)
    {
        _terminal = terminal;
        _command = new(
            terminal,
            "import",
            "Add downloads, cards and recordings to a ledger, which is made if need be.",
            needsReason: false
        )
        {
            _files,
            _engine,
            _parts,
            _consumed,
            _isNew,
        };
        _command.Add(_command.Type);
        Array.ForEach(_choices, each => _command.Add(each.Option));
        (_tables, _reading) = (new TablesArgument(_command), new RecordingArguments(_command));
        _command.Does(Import, mayCreate: true);
    }

    public static Command Create(Terminal terminal) => new ImportCommand(terminal)._command;

    private static string Line(ImportResult result) =>
        result.IsNewCard is { } isNew
            ? $"{result.What}: the card is {(isNew ? "new" : "not new")}."
            : $"{result.What}: {result.NewRuns} of {result.Runs} runs are new."
                + (result.Superseded > 0 ? $" They supersede {result.Superseded} of the ledger's." : "")
                + (result.LeftOut > 0 ? $" Left out as void: {result.LeftOut}." : "");

    private OnConflict Choice(ParseResult parsed) =>
        _choices.Where(each => parsed.GetValue(each.Option)).ToArray() switch
        {
            [] => OnConflict.Refuse,
            [_] or [_, (_, OnConflict.AsIs)] when parsed.GetValue(_command.Reason) is null => throw new InputException(
                "--supersede, --keep and --as-is need a --reason"
            ),
            [var one] => one.Choice,
            [var one, (_, OnConflict.AsIs)] => one.Choice,

            _ => throw new InputException("give --supersede or --keep, not both"),
        };

    private List<string> Import(ParseResult parsed, LedgerChange change)
    {
        var options = new ImportOptions(Choice(parsed), parsed.GetValue(_command.Type));
        change.RefusesConflicts = !_choices.Any(each => each.Choice == OnConflict.AsIs && parsed.GetValue(each.Option));
        var files = new ImportedFiles(parsed.GetRequiredValue(_files));
        Option[] ofRecordings = [_engine, _parts, _consumed, _isNew];
        if (
            files.Recordings.Count == 0
            && ofRecordings.FirstOrDefault(each => parsed.GetResult(each) is { Implicit: false }) is { } idle
        )
        {
            _terminal.Warn($"{idle.Name} is for recordings, and has no effect on a download or a card");
        }

        List<ImportResult> results = _terminal.Progress("Importing", progress =>
            files.AddDocuments(change, options, progress)
        );
        List<string> lines = [.. results.Select(Line)];
        if (files.Recordings.Count > 0)
        {
            if (change.Writer.Writes.Count > 0)
            {
                change.Reconcile();
            }

            results.Add(Recordings(parsed, change, files, options, lines));
            lines.Add(Line(results[^1]));
        }

        if (
            options.OnConflict == OnConflict.Supersede
            && results.Sum(each => each.Superseded) == 0
            && results.Any(each => each.NewRuns > 0)
        )
        {
            throw new InputException(
                "no run of the ledger was recognised as one of these, so nothing was superseded or imported; "
                    + "void the old run by its number in 'olmos fleet journal', and import the new one plainly"
            );
        }

        _terminal.Warn(results.SelectMany(result => result.Warnings).Distinct());
        return lines;
    }

    private ImportResult Recordings(
        ParseResult parsed,
        LedgerChange change,
        ImportedFiles files,
        ImportOptions options,
        List<string> lines
    )
    {
        CompiledTables compiled = _tables.Load(parsed, _terminal);
        EngineTables tables = compiled.Tables;
        string[] areas = [.. tables.Accounts.Select(table => table.Name)];
        string[] positions = [.. tables.Accounts.Select(table => table.Part).Distinct()];
        var declaration = new PartsDeclaration(
            Arguments.Read(parsed, _parts, "part", positions),
            Arguments.ReadNumbers(parsed, _consumed, "area", areas, _ => (0, 1e12, "cycles")),
            parsed.GetValue(_isNew)
        );
        if (parsed.GetValue(_engine) is not { Length: > 0 } engine)
        {
            throw new Place(files.Recordings[0]).Error("say which engine flew this recording with --engine-serial");
        }

        change.Writer.Begin(
            string.Join(
                ", ",
                files.Recordings.Select(path => Path.GetFileName(Path.TrimEndingDirectorySeparator(path)))
            ),
            "Import of recordings"
        );
        var import = new RecordingImport(change, engine, compiled.Image.ToArray(), declaration, options);
        (RecordingOptions reading, FoundPath[] paths) = (_reading.Read(parsed, tables), files.RecordingTables());
        string[] sources = [];
        import.Apply(replay => sources = ReplayCommand.Play(replay, paths, reading, _terminal));
        _reading.Keep(parsed, reading, _terminal);
        lines.AddRange([$"Tables: {_tables.Describe(parsed, compiled)}", .. sources]);
        if (import.BookedTo.Count > 0)
        {
            lines.Add($"Parts: {string.Join(", ", import.BookedTo)}");
        }

        return import.Result;
    }
}
