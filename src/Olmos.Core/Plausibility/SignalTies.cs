using Olmos.Core.Numerics;
using Olmos.Core.Tables;

namespace Olmos.Core.Plausibility;

/// <summary>
/// How each speed and gas temperature goes with the core speed, both ways, by the best that the tables offer: the
/// operating line, or else a substitute or a cross check. Any gas warms with the core speed, so a gas temperature is
/// tied to it even where the tables are silent. A spool is not: it may be a free turbine.
/// </summary>
internal sealed class SignalTies
{
    public const double StandardDayK = 288.15;

    /// <summary>About how much warmer than the intake the gas of a turbine is, per percent of core speed.</summary>
    public const double UsualKPerPct = 7.2;

    public readonly bool[] IsOnLine;

    /// <summary>False for the core speed itself.</summary>
    public readonly bool[] IsTied;

    private readonly EngineTables _tables;
    private readonly Curve?[] _fromCore;
    private readonly Curve?[] _toCore;
    private readonly int[] _gasModel;

    public SignalTies(EngineTables tables)
    {
        _tables = tables;
        int count = tables.SignalCount;
        _fromCore = new Curve[count];
        _toCore = new Curve[count];
        _gasModel = new int[count];
        IsOnLine = new bool[count];
        IsTied = new bool[count];
        for (int i = 0; i < count; i++)
        {
            Tie(i, tables.Run.CoreSpeed);
        }
    }

    /// <summary>√θ by Newton's rule, which from this start is exact to 1e-12 for any intake temperature.</summary>
    public static double RootTheta(double intakeK)
    {
        double theta = intakeK / StandardDayK;
        double root = 0.5 * (1 + theta);
        root = 0.5 * (root + theta / root);
        root = 0.5 * (root + theta / root);
        return 0.5 * (root + theta / root);
    }

    public bool IsSpeed(int signal) => _tables.Signals[signal].Kind == SignalKind.Speed;

    /// <summary>A speed at full power.</summary>
    public double FullPct(int speed) =>
        _tables.Checks.FullPower[speed] > 0 ? _tables.Checks.FullPower[speed] : _tables.Signals[speed].InRange(100);

    /// <summary>What a tied signal reads at a core speed.</summary>
    public double FromCore(int signal, double corePct, double intakeK)
    {
        Curve? curve = _fromCore[signal];
        if (IsOnLine[signal])
        {
            double root = RootTheta(intakeK);
            return curve!.Extended(corePct / root) * Correction(signal, root);
        }

        return curve != null ? curve.Held(corePct)
            : _gasModel[signal] >= 0 ? GasModel(_gasModel[signal], corePct, intakeK)
            : intakeK + UsualKPerPct * corePct;
    }

    /// <summary>The core speed that a tied signal's reading implies.</summary>
    public double ToCore(int signal, double value, double intakeK)
    {
        Curve? curve = _toCore[signal];
        if (IsOnLine[signal])
        {
            double root = RootTheta(intakeK);
            return curve!.Extended(value / Correction(signal, root)) * root;
        }

        if (curve != null || _gasModel[signal] < 0)
        {
            return curve != null ? curve.Held(value) : (value - intakeK) / UsualKPerPct;
        }

        GasTable gas = _tables.Gas;
        int model = _gasModel[signal];
        double power = (value * StandardDayK / intakeK - gas.A[model]) / gas.B[model];
        return 100 * RootTheta(intakeK) * Portable.Pow(power, 1 / gas.PowerExponent[gas.Power[model]]);
    }

    /// <summary>A speed or a gas temperature in percent of core speed, on a scale that holds at any power.</summary>
    public double OnCoreScale(int signal, double value, double intakeK) =>
        signal == _tables.Run.CoreSpeed ? value
        : IsSpeed(signal) ? ToCore(signal, value, intakeK)
        : (value - intakeK) / UsualKPerPct;

    /// <summary>How far the core speed is from what a tied signal's reading implies.</summary>
    public double MissPct(int signal, double value, double corePct, double intakeK) =>
        Portable.Abs(corePct - ToCore(signal, value, intakeK));

    /// <summary>The value of a signal that has a substitute, from a step's other values and its gas models.</summary>
    public double Substitute(int signal, double[] values) =>
        IsOnLine[signal] && IsTied[signal]
            ? FromCore(signal, values[_tables.Run.CoreSpeed], _tables.Run.IntakeK(values))
            : _tables.Signals[signal].Substitute!.Evaluate(values);

    /// <summary>What a substitute or a cross check gives for signals whose gas models have not been computed.</summary>
    public double Evaluate(Relation relation, double[] signals, double intakeK) =>
        relation.GasValue < 0
            ? relation.Evaluate(signals)
            : GasModel(relation.GasValue - _tables.SignalCount, signals[relation.Source], intakeK);

    private double Correction(int signal, double rootTheta) => IsSpeed(signal) ? rootTheta : rootTheta * rootTheta;

    private double GasModel(int model, double speedPct, double intakeK)
    {
        GasTable gas = _tables.Gas;
        double power = Portable.Pow(0.01 * speedPct / RootTheta(intakeK), gas.PowerExponent[gas.Power[model]]);
        return intakeK / StandardDayK * (gas.A[model] + gas.B[model] * power);
    }

    private void Tie(int signal, int core)
    {
        SignalTable table = _tables.Signals[signal];
        Curve? onLine = _tables.Checks.Line?.CurveOf(signal);
        IsOnLine[signal] = onLine != null;
        _gasModel[signal] = -1;
        if (signal == core || !table.ShowsPower)
        {
            return;
        }

        Relation? forth = RelationTo(table, core);
        Curve? back = onLine != null ? null : RelationTo(_tables.Signals[core], signal)?.Curve;
        int model = forth == null ? -1 : forth.GasValue - _tables.SignalCount;
        _gasModel[signal] = model >= 0 && _tables.Gas.B[model] > 0 ? model : -1;
        Curve? fromCore = onLine ?? forth?.Curve ?? (model >= 0 ? null : back?.Inverse());
        _fromCore[signal] = fromCore;
        _toCore[signal] = model >= 0 && onLine == null ? null : back ?? fromCore?.Inverse();
        IsTied[signal] = table.Kind == SignalKind.GasTemperature || (fromCore != null && _toCore[signal] != null);
    }

    private static Relation? RelationTo(SignalTable signal, int source) =>
        signal.Substitute != null && signal.Substitute.Source == source ? signal.Substitute
        : signal.Expected != null && signal.Expected.Source == source ? signal.Expected
        : null;
}
