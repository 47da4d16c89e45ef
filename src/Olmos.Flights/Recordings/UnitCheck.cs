using Olmos.Core.Tables;
using Olmos.Input;
using Olmos.Input.Units;

namespace Olmos.Flights.Recordings;

/// <summary>Watches a column for values that make no sense in its unit and good sense in another.</summary>
internal sealed class UnitCheck
{
    /// <summary>No turbine runs with its gas this cold, but every one does in °C read as K.</summary>
    private const double ColdestRunningGasK = 520;

    /// <summary>A sensor that is dead or stuck reads within this of one value, in any unit.</summary>
    private const double StuckBand = 3;

    /// <summary>
    /// A reading that stays while its model moves by this much is stuck, and says nothing of its unit.
    /// </summary>
    private const double StuckMoveK = 100;

    // Where the model does not say what 100 % is: more than any engine has.
    private const double UsualRpm = 100_000;
    private const double UsualTorqueNm = 100_000;

    private readonly SignalColumn _column;
    private readonly double _low;
    private readonly double _high;
    private readonly Unit[] _others;
    private readonly long[] _explained;
    private readonly double[] _modelMiss;
    private long _count;
    private long _outside;
    private long _leadingOutside;
    private double _highest = double.MinValue;
    private double _firstOutside;
    private Place _firstOutsidePlace;
    private long _runningCount;
    private double _runningSum;
    private double _ownModelMiss;
    private double _widestOutside;

    // The running gas temperature that has not changed, and its model when it last did.
    private (double Raw, double ModelK) _still = (double.NaN, 0);
    private bool _isStuck;

    public UnitCheck(SignalColumn column)
    {
        (_column, _low, _high) = (column, column.Signal.Low, column.Signal.High);
        double usualReference = column.Signal.Kind == SignalKind.Torque ? UsualTorqueNm : UsualRpm;
        double reference = column.Signal.Reference > 0 ? column.Signal.Reference : usualReference;
        _others =
        [
            .. Unit.Of(column.Unit.Quantity)
                .Where(unit => unit.Name != column.Unit.Name && unit.Name is not ("R" or "fraction" or "krpm"))
                .Select(unit => unit.Absolute > 0 ? unit.InPercentOf(reference) : unit),
        ];
        _explained = new long[_others.Length];
        _modelMiss = new double[_others.Length];
    }

    public bool HasSamples { get; private set; }

    /// <summary>
    /// Says so if a gas temperature without a declared unit would be much nearer to its model in another.
    /// </summary>
    public string? Doubt
    {
        get
        {
            if (_column.IsUnitDeclared || _runningCount == 0 || _isStuck)
            {
                return null;
            }

            double leastMiss = _modelMiss.Min();
            bool isAnotherNearer = leastMiss < _ownModelMiss / 2;
            bool isFarFromModel = _ownModelMiss / _runningCount > 150;
            if (!isAnotherNearer || !isFarFromModel)
            {
                return null;
            }

            Unit nearest = _others[Array.IndexOf(_modelMiss, leastMiss)];
            return $"column {Spelling.Quote(_column.Column.Header)}: a mean of {RunningMean:0} K with "
                + $"the engine running is far from the model's gas temperature; {Advice(nearest.Name)}";
        }
    }

    private double RunningMean => _runningSum / _runningCount;

    /// <summary>
    /// Takes a value as written and in the model's unit. Returns true for the first that is out of range.
    /// </summary>
    public bool Add(double raw, double value)
    {
        HasSamples = true;

        // A dead sensor reads zero in every unit.
        if (raw == 0 && _column.Signal.Kind != SignalKind.IntakeTemperature)
        {
            return false;
        }

        _count++;
        if (IsInRange(value))
        {
            _highest = value > _highest ? value : _highest;
            return false;
        }

        for (int i = 0; i < _others.Length; i++)
        {
            _explained[i] += IsInRange(_others[i].ToStandard(raw)) ? 1 : 0;
        }

        _widestOutside = _outside == 0 ? 0 : Math.Max(_widestOutside, Math.Abs(raw - _firstOutside));
        _leadingOutside += ++_outside == _count ? 1 : 0;
        return _outside == 1;
    }

    public void NoteFirstOutside(double raw, Place place) => (_firstOutside, _firstOutsidePlace) = (raw, place);

    /// <summary>Takes a gas temperature of a running engine as written, and what its model expects.</summary>
    public void AddRunning(double raw, double modelK)
    {
        _still = Math.Abs(raw - _still.Raw) <= StuckBand ? _still : (raw, modelK);
        _isStuck |= Math.Abs(modelK - _still.ModelK) > StuckMoveK;
        _runningCount++;
        _runningSum += raw;
        _ownModelMiss += Math.Abs(_column.Unit.ToStandard(raw) - modelK);
        for (int i = 0; i < _others.Length; i++)
        {
            _modelMiss[i] += Math.Abs(_others[i].ToStandard(raw) - modelK);
        }
    }

    /// <summary>The error to report, or null if the values make sense.</summary>
    /// <param name="header">Where to point when no one line is to blame.</param>
    /// <param name="otherTemperaturesAreNotKelvin">Makes a gas temperature without a unit more suspect.</param>
    /// <param name="mayBeKelvin">There is a sign for K that outweighs the model.</param>
    public InputException? Verdict(Place header, bool otherTemperaturesAreNotKelvin, bool mayBeKelvin)
    {
        SignalTable signal = _column.Signal;
        string what = $"column {Spelling.Quote(_column.Column.Header)}";
        int likely = Array.FindIndex(_explained, count => count >= 0.95 * _outside);
        bool beginsCold =
            signal.Kind == SignalKind.GasTemperature
            && _leadingOutside >= 4
            && _firstOutside < signal.Low
            && !_column.IsUnitDeclared;

        // A wrong unit is wrong throughout, and its values vary. A sensor that has died sits at one value.
        bool hasDied =
            _widestOutside <= StuckBand && (_count - _outside >= 4 || (_column.IsUnitDeclared && _firstOutside == 0));

        // On the ground a torque is so low that it is in range in any unit.
        bool isOften = (signal.Kind == SignalKind.Torque && !_column.IsUnitDeclared ? 10 : 2) * _outside > _count;
        if (_outside > 0 && likely >= 0 && ((isOften && !hasDied) || beginsCold))
        {
            return _firstOutsidePlace.Error(
                $"{what}: {_firstOutside} {_column.Unit.Name} is outside the range of signal '{signal.Name}' "
                    + $"({signal.Low} to {signal.High} {SignalColumn.StandardUnit(signal.Kind).Name}); "
                    + $"{Advice(_others[likely].Name)}"
            );
        }

        if (_column.IsUnitDeclared)
        {
            return null;
        }

        if (signal.Kind == SignalKind.Speed && _highest is > 0.3 and <= 1.2)
        {
            return header.Error($"{what}: the speed never exceeds {_highest} %; {Advice("fraction")}");
        }

        if (Doubt is not { } doubt || mayBeKelvin)
        {
            return null;
        }

        // A model may be this far from a real engine, so it takes a second sign to refuse the file.
        bool hasSecondSign =
            otherTemperaturesAreNotKelvin || RunningMean < ColdestRunningGasK || _modelMiss.Min() < _ownModelMiss / 10;
        return hasSecondSign ? header.Error(doubt) : null;
    }

    private string Advice(string unit)
    {
        if (unit is "Nm" or "ft-lb")
        {
            string name = _column.Signal.Name;
            return $"the likely unit is ft-lb or Nm, so try --unit {name}=ft-lb or --unit {name}=Nm";
        }

        string spelled = unit switch
        {
            "C" => "C (Celsius)",
            "F" => "F (Fahrenheit)",
            _ => unit,
        };
        return $"the likely unit is {spelled}, so try --unit {_column.Signal.Name}={unit}";
    }

    private bool IsInRange(double value) => value >= _low && value <= _high;
}
