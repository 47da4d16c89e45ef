using Olmos.Core.Tables;

namespace Olmos.TableCompiler.Inspection;

/// <summary>
/// How an account's damage changes, in percent, when a sensor reads low and high. Null where the true flight books
/// nothing.
/// </summary>
internal sealed record DamageChange(double? LowPct, double? HighPct);

/// <summary>What one sensor's error does to each account.</summary>
/// <param name="Error">How far the sensor is out, either way.</param>
/// <param name="Unit">K, or % of the reading.</param>
/// <param name="Accounts">By the account's name.</param>
internal sealed record SensorEffect(double Error, string Unit, OrderedDictionary<string, DamageChange> Accounts);

/// <summary>How a flight's damage depends on each speed and temperature, when no check catches the error.</summary>
/// <param name="FlightDamage">What each account books on true signals.</param>
/// <param name="Sensors">By the signal's name.</param>
internal sealed record Sensitivity(
    OrderedDictionary<string, double> FlightDamage,
    OrderedDictionary<string, SensorEffect> Sensors
)
{
    private const double GainErrorPct = 1;
    private const double IntakeErrorK = 10;

    /// <summary>On the <see cref="StandardFlight"/>. Counters move in steps, and are left out.</summary>
    public static Sensitivity Of(EngineTables tables)
    {
        if (tables.AreaCount == 0)
        {
            return new Sensitivity([], []);
        }

        double[][] steps = StandardFlight.Steps(tables);
        double[] truth = Damage(tables, steps);
        var sensors = new OrderedDictionary<string, SensorEffect>();
        foreach ((int index, SignalTable signal) in tables.Signals.Index())
        {
            if (signal.Kind is SignalKind.Speed or SignalKind.IntakeTemperature or SignalKind.GasTemperature)
            {
                sensors.Add(signal.Name, Effect(tables, steps, truth, index));
            }
        }

        return new Sensitivity(ByAccount(tables, account => truth[account]), sensors);
    }

    /// <summary>
    /// What each account of new parts books if every sample is believed. Only the stretches from the start speed to the
    /// stop speed are flown, each with its run-down. NaN holds the sample before it, or else the signal's first. A
    /// signal with no sample at all follows its substitute. The steps before the first core speed are left out.
    /// </summary>
    /// <param name="tables">The engine.</param>
    /// <param name="steps">Every half second, a sample of each of the tables' signals.</param>
    public static double[] Damage(EngineTables tables, double[][] steps)
    {
        int[] signals = [.. Enumerable.Range(0, tables.SignalCount)];
        double FirstSample(int signal) =>
            steps.Select(step => step[signal]).FirstOrDefault(double.IsFinite, double.NaN);
        double[] values = [.. signals.Select(FirstSample), .. new double[tables.Gas.Power.Length]];
        var missing = new MissingSignals(tables, [.. signals.Where(signal => double.IsNaN(values[signal]))]);
        var monitor = new UncheckedMonitor(tables);
        foreach (double[] step in steps.SkipWhile(step => !double.IsFinite(step[tables.Run.CoreSpeed])))
        {
            foreach (int signal in signals)
            {
                values[signal] = double.IsFinite(step[signal]) ? step[signal] : values[signal];
            }

            missing.Fill(values);
            monitor.Step(values);
        }

        return monitor.Finish(values);
    }

    /// <summary>A copy of the steps in which one signal reads <paramref name="reading"/> of its true value.</summary>
    public static double[][] Misread(double[][] steps, int signal, Func<double, double> reading) =>
        [.. steps.Select(step => (double[])[.. step[..signal], reading(step[signal]), .. step[(signal + 1)..]])];

    private static SensorEffect Effect(EngineTables tables, double[][] steps, double[] truth, int signal)
    {
        bool isIntake = signal == tables.Run.Intake;
        double Reading(double value, int sign) =>
            isIntake ? value + sign * IntakeErrorK : value * (1 + sign * GainErrorPct / 100);
        double[] low = Damage(tables, Misread(steps, signal, value => Reading(value, -1)));
        double[] high = Damage(tables, Misread(steps, signal, value => Reading(value, 1)));
        double? ChangePct(double[] damage, int account) =>
            truth[account] > 0 ? 100 * (damage[account] / truth[account] - 1) : null;
        return new SensorEffect(
            isIntake ? IntakeErrorK : GainErrorPct,
            isIntake ? "K" : "%",
            ByAccount(tables, account => new DamageChange(ChangePct(low, account), ChangePct(high, account)))
        );
    }

    private static OrderedDictionary<string, T> ByAccount<T>(EngineTables tables, Func<int, T> value) =>
        new(tables.Accounts[..tables.FirstCounter].Select((account, i) => KeyValuePair.Create(account.Name, value(i))));
}
