using Olmos.Core.Plausibility;
using Olmos.Core.Tables;

namespace Olmos.Flights.Recordings;

/// <summary>
/// Now and then compares each gas temperature of the running engine with its model, to find a wrong unit.
/// </summary>
internal sealed class RunningGasCheck(EngineTables tables, SignalColumn[] columns, UnitCheck[] checks)
{
    /// <summary>The comparison is coarse, and the intake temperature may be in a wrong unit itself.</summary>
    private const double IntakeK = SignalTies.StandardDayK;

    public readonly double[] Latest = new double[tables.SignalCount];

    private readonly SignalTies _ties = new(tables);
    private readonly int[] _undeclaredGases =
    [
        .. Enumerable
            .Range(0, columns.Length)
            .Where(i => columns[i] is { IsUnitDeclared: false, Signal.Kind: SignalKind.GasTemperature }),
    ];

    /// <summary>
    /// Whether a column is held against no more than a curve, or the usual warming of any turbine's gas. That is done
    /// only for the manuals' rules, whose tables seldom have a gas model.
    /// </summary>
    public bool IsRough(int column) =>
        tables.Rules.IsAny
        && !_ties.IsOnLine[columns[column].Index]
        && columns[column].Signal.Substitute is not { GasValue: >= 0 };

    public void Look()
    {
        foreach (int i in _undeclaredGases)
        {
            SignalColumn column = columns[i];
            bool isOnLine = _ties.IsOnLine[column.Index];
            Relation? model = isOnLine || IsRough(i) ? null : column.Signal.Substitute;
            double gasK = Latest[column.Index];
            bool isRunning = Latest[model is { Source: >= 0 } ? model.Source : tables.Run.CoreSpeed] is > 45 and < 120;
            if ((isOnLine || IsRough(i) || model is { GasValue: >= 0 }) && isRunning && gasK > 0)
            {
                checks[i].AddRunning(gasK, Expected(column.Index, model).MinBy(kelvin => Math.Abs(kelvin - gasK)));
            }
        }
    }

    /// <summary>By each speed, since one of them may be what is wrong.</summary>
    private IEnumerable<double> Expected(int gas, Relation? model)
    {
        yield return model is null
            ? _ties.FromCore(gas, Latest[tables.Run.CoreSpeed], IntakeK)
            : _ties.Evaluate(model, Latest, IntakeK);
        foreach (int spool in columns.Select(column => column.Index).Where(i => _ties.IsTied[i] && _ties.IsSpeed(i)))
        {
            double corePct = _ties.ToCore(spool, Latest[spool], IntakeK);
            if (corePct is > 45 and < 120)
            {
                yield return _ties.FromCore(gas, corePct, IntakeK);
            }
        }
    }
}
