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
        string[] present =
        [
            .. Enumerable
                .Range(0, tables.SignalCount)
                .Where(BelongsToEngine)
                .SelectMany(i => ColumnNames.Candidates(file.Columns, tables, i))
                .Select(ColumnNames.EngineOf)
                .OfType<string>()
                .Distinct(),
        ];
        _engine = options.Engine is { } chosen ? ChosenEngine(chosen, present) : ImpliedEngine(present);
    }

    /// <summary>
    /// The columns of the signals that were recorded. Refuses a file that lacks one that nothing can replace.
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

        return [.. columns.OrderBy(each => each.Index)];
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

        return implied;
    }

    private int IndexOf(string name) => Array.FindIndex(_tables.Signals, signal => signal.Name == name);

    private bool BelongsToEngine(int signal) =>
        _tables.Signals[signal].Kind is SignalKind.Speed or SignalKind.GasTemperature;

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
        if (column is null)
        {
            bool isCore = index == _tables.Run.CoreSpeed;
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
        if (unit == Unit.Rpm)
        {
            double referenceRpm =
                signal.ReferenceRpm > 0
                    ? signal.ReferenceRpm
                    : throw _file.HeaderPlace.Error(
                        $"column {Spelling.Quote(column.Header)} is in rpm, but the model does not say what 100 % "
                            + $"is; give signals.{signal.Name} a reference_rpm"
                    );
            unit = unit with { Scale = 100 / referenceRpm };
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
        string name = _tables.SignalName(index);
        return found.Length <= 1
            ? found.FirstOrDefault()
            : throw _file.HeaderPlace.Error(
                $"{string.Join(" and ", found.Select(column => Spelling.Quote(column.Header)))} could each be "
                    + $"signal '{name}'; choose one with --map {name}=COLUMN"
            );
    }
}
