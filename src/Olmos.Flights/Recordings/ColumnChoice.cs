using Olmos.Core.Tables;
using Olmos.Input;
using Olmos.Input.Delimited;
using Olmos.Input.Units;

namespace Olmos.Flights.Recordings;

/// <summary>
/// Finds each signal's column: the one the user named, else the one with the signal's name or a common name for it.
/// </summary>
internal sealed class ColumnChoice
{
    private readonly DataFile _file;
    private readonly EngineTables _tables;
    private readonly RecordingOptions _options;
    private readonly string? _engine;

    private ColumnChoice(DataFile file, EngineTables tables, RecordingOptions options)
    {
        _file = file;
        _tables = tables;
        _options = options;
        Column[] candidates =
        [
            .. Enumerable
                .Range(0, tables.SignalCount)
                .Where(BelongsToEngine)
                .SelectMany(i => ColumnNames.Candidates(file.Columns, tables, i)),
        ];
        string[] named = EnginesOf(candidates);
        _engine = options.Engine is { } chosen ? ChosenEngine(chosen, named) : ImpliedEngine(Fitted(named, candidates));
    }

    /// <summary>
    /// The columns of the signals that were recorded, the core speed's first. Refuses a file that lacks one that
    /// nothing can replace.
    /// </summary>
    public static SignalColumn[] For(DataFile file, EngineTables tables, RecordingOptions options)
    {
        var choice = new ColumnChoice(file, tables, options);

        // The core speed goes first, because nothing else matters if it is missing.
        SignalColumn[] columns =
        [
            .. Enumerable
                .Range(0, tables.SignalCount)
                .OrderBy(i => i != tables.Run.CoreSpeed)
                .Select(choice.Choose)
                .OfType<SignalColumn>(),
        ];
        foreach (IGrouping<Column, SignalColumn> users in columns.GroupBy(each => each.Column))
        {
            string[] signals = [.. users.Select(each => each.Signal.Name)];
            if (signals.Length > 1 && !signals.All(options.Columns.ContainsKey))
            {
                throw file.HeaderPlace.Error(
                    $"column {Spelling.Quote(users.Key.Header)} would serve both {string.Join(" and ", signals)}; "
                        + "name each one's column with --map"
                );
            }
        }

        return columns;
    }

    /// <summary>Null if some column may be the core speed.</summary>
    public static string? WhyNoCoreSpeed(DataFile file, EngineTables tables, RecordingOptions options)
    {
        string name = tables.SignalName(tables.Run.CoreSpeed);
        bool hasColumn = options.Columns.TryGetValue(name, out string? mapped)
            ? int.TryParse(mapped, out int number)
                ? number <= file.Columns.Count
                : file.Columns.Any(column => column.IsCalled(mapped))
            : file.Columns.Any(column => column.IsCalled(name))
                || ColumnNames.AllCandidates(file.Columns, tables, tables.Run.CoreSpeed).Length > 0;
        return hasColumn
            ? null
            : $"none of its columns, {file.ColumnList()}, is the core speed; if it is a recording, "
                + $"name that column with --map {name}=COLUMN";
    }

    /// <summary>The N1 that no signal reads, beside an N2 that was taken for the core speed unasked.</summary>
    public static Column? RivalOf(DataFile file, SignalColumn[] columns, RecordingOptions options) =>
        !options.Columns.ContainsKey(columns[0].Signal.Name)
        && ColumnNames.IsN2(columns[0].Column)
        && ColumnNames.N1Beside(columns[0].Column, file.Columns) is { } n1
        && !columns.Any(each => each.Column == n1)
        && file.HoldsValues(n1)
            ? n1
            : null;

    public static InputException WhichIsTheCore(Place header, string signal, Column n2, Column? other, string sign) =>
        header.Error(
            $"column {Spelling.Quote(n2.Header)} may not be the core speed '{signal}': {sign}. N2 is the core of a "
                + "turbofan, but the power turbine of a helicopter or a turboprop, whose gas generator is N1 or Ng; "
                + "choose with "
                + string.Join(
                    " or ",
                    new[] { other, n2 }.OfType<Column>().Select(each => $"--map {signal}={Spelling.Quote(each.Name)}")
                )
        );

    /// <summary>Refuses an N2 for the core speed where the model or the file speaks of a free turbine.</summary>
    private void RefuseFreeTurbine(SignalTable core, Column column)
    {
        if (!ColumnNames.IsN2(column))
        {
            return;
        }

        Column? generator =
            ColumnNames.GeneratorBeside(column, _file.Columns) is { } ng && _file.HoldsValues(ng) ? ng : null;
        Column? n1 = ColumnNames.N1Beside(column, _file.Columns);
        Column? witness = generator
            ?? (n1 is null ? null : ColumnNames.OfShaftEngine(_file.Columns).FirstOrDefault(_file.HoldsValues));
        string? sign =
            ColumnNames.IsGenerator(core.Name) ? "the model's is a gas generator"
            : witness is not null ? $"the file also has {Spelling.Quote(witness.Header)}"
            : null;
        if (sign is not null)
        {
            throw WhichIsTheCore(_file.HeaderPlace, core.Name, column, generator ?? n1, sign);
        }
    }

    private static string[] EnginesOf(IEnumerable<Column> columns) =>
        [.. columns.Select(ColumnNames.EngineOf).OfType<string>().Distinct()];

    /// <summary>A recorder has columns for as many engines as it could serve, and the empty ones are none.</summary>
    private string[] Fitted(string[] named, Column[] candidates)
    {
        if (named.Length <= 1)
        {
            return named;
        }

        return EnginesOf(candidates.Where(_file.HoldsValues)) is [_, ..] fitted ? fitted : named[..1];
    }

    private string ChosenEngine(string chosen, string[] present)
    {
        if (ColumnNames.Engine(chosen) is { } engine && present.Contains(engine))
        {
            return engine;
        }

        string offer =
            present.Length == 0 ? "the columns name no engine" : $"the engines are {string.Join(" and ", present)}";
        throw _file.HeaderPlace.Error($"no column is of engine {Spelling.Quote(chosen)}; {offer}");
    }

    /// <summary>Naming one engine's column chooses that engine.</summary>
    private string? ImpliedEngine(string[] present)
    {
        string? implied = _options
            .Columns.Where(pair => pair.Key != RecordingOptions.Time && BelongsToEngine(IndexOf(pair.Key)))
            .Select(pair => ColumnNames.EngineOf(_file.Get(pair.Value)))
            .FirstOrDefault(engine => engine is not null);
        string core = _tables.SignalName(_tables.Run.CoreSpeed);
        if (implied is null && present.Length > 1 && !_options.Columns.ContainsKey(core))
        {
            string choices = string.Join(" or ", present.Select(engine => $"--engine {engine}"));
            throw _file.HeaderPlace.Error(
                $"the file holds {present.Length} engines; choose one with {choices}, "
                    + $"or name its columns with --map {core}=COLUMN"
            );
        }

        return implied ?? (present is [var only] ? only : null);
    }

    private int IndexOf(string name) => Array.FindIndex(_tables.Signals, signal => signal.Name == name);

    private bool BelongsToEngine(int signal) => _tables.Signals[signal].ShowsPower || _tables.Signals[signal].ShowsLoad;

    private SignalColumn? Choose(int index)
    {
        SignalTable signal = _tables.Signals[index];
        if (_options.Assumed.ContainsKey(signal.Name))
        {
            return null;
        }

        Column? column = _options.Columns.TryGetValue(signal.Name, out string? named)
            ? _file.Get(named)
            : _file.Find(signal.Name) ?? Recognise(index);
        bool isCore = index == _tables.Run.CoreSpeed;
        if (isCore && named is null && column is not null)
        {
            RefuseFreeTurbine(signal, column);
        }

        if (column is null)
        {
            return !isCore && (signal.IsOptional || _tables.HasSubstitute(index))
                ? null
                : throw _file.HeaderPlace.Error(
                    $"the column for signal '{signal.Name}' is missing; name it with --map {signal.Name}=COLUMN"
                        + (isCore ? "" : $" or hold it constant with --assume {signal.Name}=VALUE")
                        + $" (the columns are {_file.ColumnList()})"
                );
        }

        Quantity quantity = SignalColumn.QuantityOf(signal.Kind);
        Unit? unit = _options.Units.TryGetValue(signal.Name, out string? given)
            ? Unit.Get(quantity, given, cause => new InputException($"--unit {signal.Name}: {cause}"))
            : _file.UnitOf(column, quantity);
        if (unit is { Absolute: > 0 })
        {
            string key = quantity == Quantity.Speed ? "reference_rpm" : "reference_nm or reference_ftlb";
            unit =
                signal.Reference > 0
                    ? unit.InPercentOf(signal.Reference)
                    : throw _file.HeaderPlace.Error(
                        $"column {Spelling.Quote(column.Header)} is in {unit.Name}, but the model does not say what "
                            + $"100 % is; give signals.{signal.Name} a {key}"
                    );
        }

        return new SignalColumn(
            index,
            signal,
            column,
            unit ?? SignalColumn.StandardUnit(signal.Kind),
            unit is not null
        );
    }

    private Column? Recognise(int index)
    {
        Column[] ours =
        [
            .. _file.Columns.Where(column =>
                _engine is null || ColumnNames.EngineOf(column) is not { } engine || engine == _engine
            ),
        ];
        Column[] found = ColumnNames.Candidates(ours, _tables, index);
        Column[] all = ColumnNames.AllCandidates(ours, _tables, index);
        if (all.Length > 1 && !found.All(_file.HoldsValues))
        {
            // An empty column gives way to any other that will do.
            found = ColumnNames.Candidates([.. all.Where(_file.HoldsValues)], _tables, index) is [_, ..] filled
                ? filled
                : found[..1];
        }

        string name = _tables.SignalName(index);
        return found.Length <= 1
            ? found.FirstOrDefault()
            : throw _file.HeaderPlace.Error(
                $"{string.Join(" and ", found.Select(column => Spelling.Quote(column.Header)))} could each be "
                    + $"signal '{name}'; choose one with --map {name}=COLUMN"
            );
    }
}
