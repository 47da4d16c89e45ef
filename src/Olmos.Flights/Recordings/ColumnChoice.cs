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
        if (options.Engine is { } chosen)
        {
            _engine =
                ColumnNames.Engine(chosen) is { } engine && present.Contains(engine)
                    ? engine
                    : throw file.HeaderPlace.Error(
                        $"no column is of engine {Spelling.Quote(chosen)}; "
                            + (
                                present.Length == 0
                                    ? "the columns name no engine"
                                    : $"the engines are {string.Join(" and ", present)}"
                            )
                    );
        }
        else
        {
            // Naming one engine's column chooses that engine.
            _engine = options
                .Columns.Where(pair => pair.Key != RecordingOptions.Time && BelongsToEngine(IndexOf(pair.Key)))
                .Select(pair => ColumnNames.EngineOf(file.Get(pair.Value)))
                .FirstOrDefault(engine => engine is not null);
            if (
                _engine is null
                && present.Length > 1
                && !options.Columns.ContainsKey(tables.SignalName(tables.Run.CoreSpeed))
            )
            {
                throw file.HeaderPlace.Error(
                    $"the file holds {present.Length} engines; choose one with "
                        + $"{string.Join(" or ", present.Select(engine => $"--engine {engine}"))}, "
                        + $"or name its columns with --map {tables.SignalName(tables.Run.CoreSpeed)}=COLUMN"
                );
            }
        }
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
        if (
            columns
                .GroupBy(each => each.Column)
                .FirstOrDefault(group =>
                    group.Count() > 1 && group.Any(each => !options.Columns.ContainsKey(each.Signal.Name))
                ) is
            { } shared
        )
        {
            throw file.HeaderPlace.Error(
                $"column {Spelling.Quote(shared.Key.Header)} would serve both "
                    + $"{string.Join(" and ", shared.Select(each => each.Signal.Name))}; "
                    + "name each one's column with --map"
            );
        }

        return [.. columns.OrderBy(each => each.Index)];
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
            return !isCore && (signal.IsOptional || signal.Substitute is not null)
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
            unit =
                signal.ReferenceRpm > 0
                    ? unit with
                    {
                        Scale = 100 / signal.ReferenceRpm,
                    }
                    : throw _file.HeaderPlace.Error(
                        $"column {Spelling.Quote(column.Header)} is in rpm, but the model does not say what 100 % "
                            + $"is; give signals.{signal.Name} a reference_rpm"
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
        string name = _tables.SignalName(index);
        return found.Length <= 1
            ? found.FirstOrDefault()
            : throw _file.HeaderPlace.Error(
                $"{string.Join(" and ", found.Select(column => Spelling.Quote(column.Header)))} could each be "
                    + $"signal '{name}'; choose one with --map {name}=COLUMN"
            );
    }
}
