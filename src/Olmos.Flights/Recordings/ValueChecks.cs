using Olmos.Core.Tables;
using Olmos.Flights.Timing;
using Olmos.Input;
using Olmos.Input.Delimited;
using Olmos.Input.Units;

namespace Olmos.Flights.Recordings;

/// <summary>Watches a recording's values for signs that a column is not what it is read as.</summary>
internal sealed class ValueChecks
{
    private readonly DataFile _file;
    private readonly EngineTables _tables;
    private readonly SignalColumn[] _columns;
    private readonly TimeColumn? _time;
    private readonly UnitCheck[] _units;
    private readonly RuleUnitCheck[] _rules;
    private readonly RunningGasCheck _gas;
    private readonly FreeTurbineCheck? _freeTurbine;
    private readonly TimeScaleCheck? _timeScale;
    private readonly double _corePctPerUnit;
    private readonly double _rivalPctPerUnit;
    private double _firstS = double.NaN;
    private double _lastS;
    private double _corePct = double.NaN;
    private double _highestCore = double.MinValue;

    /// <param name="file">The recording.</param>
    /// <param name="tables">The engine.</param>
    /// <param name="columns">The core speed's is the first.</param>
    /// <param name="rival">A column that may be the core speed instead, whose value ends each row.</param>
    /// <param name="time">Null where the rows are counted.</param>
    public ValueChecks(DataFile file, EngineTables tables, SignalColumn[] columns, Column? rival, TimeColumn? time)
    {
        (_file, _tables, _columns, _time) = (file, tables, columns, time);
        _units = [.. columns.Select(column => new UnitCheck(column))];
        _rules = tables.Rules.IsAny ? [.. columns.Select(column => new RuleUnitCheck(column, tables))] : [];
        _gas = new RunningGasCheck(tables, columns, _units);
        _freeTurbine = rival is null ? null : new FreeTurbineCheck(columns[0], rival);
        _corePctPerUnit = columns[0].Unit.Scale;
        _rivalPctPerUnit = columns[0].Unit.Name == "fraction" ? _corePctPerUnit : 1;
        _timeScale =
            time?.Form == TimeForm.Bare
                ? new TimeScaleCheck(columns[0].Signal.MaxChangePerStep / EngineTables.StepSeconds)
                : null;
    }

    public bool HasCoreSpeed => _units[0].HasSamples;

    public void AddRow(LogRow row)
    {
        double core = row.Values[0];
        _firstS = double.IsNaN(_firstS) ? row.TimeS : _firstS;
        _lastS = row.TimeS;
        _freeTurbine?.Add(core * _corePctPerUnit, row.Values[^1] * _rivalPctPerUnit);
        if (!double.IsNaN(core))
        {
            _corePct = core * _corePctPerUnit;
            _highestCore = core > _highestCore ? core : _highestCore;
            _timeScale?.Add(row.TimeS, core * _corePctPerUnit);
        }
    }

    /// <summary>Takes a column's value as written and in the model's unit.</summary>
    public void Add(int column, double raw, double value, int line)
    {
        _gas.Latest[_columns[column].Index] = value;
        if (_rules.Length > 0)
        {
            _rules[column].Add(value, _corePct);
        }

        if (_units[column].Add(raw, value))
        {
            _units[column].NoteFirstOutside(raw, new Place(_file.Path, line));
        }
    }

    /// <summary>Call it now and then.</summary>
    public void Look() => _gas.Look();

    /// <summary>Refuses a recording that was misread, and returns the doubts that are too weak for that.</summary>
    public string[] Verify()
    {
        bool hasOtherUnits = _columns.Any(column => column.Unit is { Quantity: Quantity.Temperature, Name: not "K" });
        InputException[] errors =
        [
            .. _units
                .Select(
                    (check, i) =>
                        check.Verdict(_file.HeaderPlace, hasOtherUnits, _gas.IsRough(i) && _rules[i].BeganColdInKelvin)
                        ?? _rules.ElementAtOrDefault(i)?.Verdict(_file.HeaderPlace)
                )
                .Append(_freeTurbine?.Verdict(_file.HeaderPlace))
                .Append(_timeScale is { IsTooFast: true } ? TooFast() : null)
                .OfType<InputException>(),
        ];
        if (errors.Length > 0)
        {
            throw errors.Length == 1
                ? errors[0]
                : new InputException(string.Join(". Also ", errors.Select(error => error.Message)));
        }

        return
        [
            .. _units
                .Select((check, i) => check.Doubt ?? _rules.ElementAtOrDefault(i)?.Doubt)
                .Append(_time?.DateDoubt)
                .OfType<string>()
                .Select(doubt => $"{_file.Path}: {doubt}"),
        ];
    }

    /// <summary>Why the monitor may have found no run, and what would change that.</summary>
    public string WhyNoRun()
    {
        SignalColumn core = _columns[0];
        (string name, string column) = (core.Signal.Name, Spelling.Quote(core.Column.Header));
        double highestPct = _highestCore * _corePctPerUnit;
        double startPct = _tables.Run.StartPct;
        string inPct = core.Unit.Name == "%" ? "" : $", or {highestPct:0.#} %";
        string reach = $"{name} from {column} reaches {_highestCore:G6} {core.Unit.Name}{inPct}";
        string scale = core.Unit.Name is "rpm" or "krpm"
            ? "the model's reference_rpm"
            : $"its unit (--unit {name}=UNIT)";
        return !HasCoreSpeed
                ? $"column {column} holds no samples; if the engine ran, name another with --map {name}=COLUMN"
            : highestPct < startPct
                ? $"{reach}, and a run starts at {startPct} %; if the engine ran, check the "
                    + $"column (--map {name}=COLUMN), "
                    + $"{scale} and the model's start_pct"
            : _lastS - _firstS < 10
                ? $"the recording lasts only {_lastS - _firstS:G3} s; if it is longer, give the unit of its time "
                    + "with --unit time=UNIT"
            : $"{reach}, but never steadily between the start speed of {startPct} % and the top of its range, "
                + $"{core.Signal.High} %; if the engine ran, check {scale} and that of the time (--unit time=UNIT)";
    }

    private InputException TooFast()
    {
        string advice =
            _lastS - _firstS < 1
                ? "days, so try --unit time=days, or else serial, h, min or s"
                : "minutes, so try --unit time=min, or else h or s";
        return _file.HeaderPlace.Error(
            $"column {Spelling.Quote(_time!.Column.Header)} has no unit, and in seconds the recording lasts "
                + $"{_lastS - _firstS:G3} s and its speed changes faster than the engine's can; "
                + $"the likely unit is {advice}"
        );
    }
}
