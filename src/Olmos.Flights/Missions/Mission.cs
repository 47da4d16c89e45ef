using Olmos.Core.Gas;
using Olmos.Core.Plausibility;
using Olmos.Core.Tables;
using Olmos.Flights.Recordings;
using Olmos.Input;
using Olmos.Input.Delimited;
using Olmos.Input.Toml;

namespace Olmos.Flights.Missions;

/// <summary>
/// A flight described as legs, from which signals are generated. A signal that no leg gives follows its substitute
/// in the tables, so a mission needs little more than the core speed and the intake temperature.
/// </summary>
internal sealed class Mission
{
    public const double MaxSeconds = 24 * 3600;

    /// <summary>How fast the throttle moves within a leg, in percent of core speed per second.</summary>
    private const double SwingRate = 8;

    private static readonly string[] LegKeys = ["seconds", "ramp_s", "swing_pct", "swing_s"];

    private Mission(string name, double[][] steps)
    {
        Name = name;
        Steps = steps;
    }

    public string Name { get; }

    /// <summary>Every half second, a sample for each signal of the tables; NaN for one that nothing gives.</summary>
    public double[][] Steps { get; }

    public static Mission Read(TomlSection source, EngineTables tables)
    {
        source.Allow("format", "name", "seed", "legs").RequireFormat(1);
        IReadOnlyList<TomlSection> legs = source["legs"].Sections();
        string[] signals = [.. tables.Signals.Select(signal => signal.Name)];
        foreach (TomlSection leg in legs)
        {
            leg.Allow([.. LegKeys, .. signals]);
        }

        if (legs.Count == 0 || legs.Sum(leg => leg["seconds"].Between(0.5, MaxSeconds)) > MaxSeconds)
        {
            throw source["legs"].Error("a mission needs at least one leg, and lasts 24 hours at most");
        }

        double[] now = Beginning(legs, tables);
        var random = new Random(source.Find("seed")?.Whole(0, int.MaxValue) ?? 1);
        var steps = new List<double[]>();
        foreach (TomlSection leg in legs)
        {
            steps.AddRange(Fly(leg, now, tables, random));
            now = steps[^1];
        }

        var gas = new GasModels(tables);
        var ties = new SignalTies(tables);
        return new Mission(source["name"].Text(), [.. steps.Select(step => Complete(step, tables, gas, ties))]);
    }

    /// <summary>Writes the mission as a recording.</summary>
    public void Write(TextWriter output, EngineTables tables)
    {
        var csv = new CsvWriter(output);
        int[] given = [.. Enumerable.Range(0, tables.SignalCount).Where(Gives)];
        string Header(int i) => $"{tables.SignalName(i)} [{SignalColumn.StandardUnit(tables.Signals[i].Kind).Name}]";
        csv.Row(["time_s", .. given.Select(Header)]);
        foreach ((int i, double[] step) in Steps.Index())
        {
            csv.Row([i * EngineTables.StepSeconds, .. given.Select(signal => (object)Math.Round(step[signal], 4))]);
        }
    }

    public bool Gives(int signal) => !double.IsNaN(Steps[0][signal]);

    /// <summary>
    /// The first leg's values. It must give the core speed, the intake, and whatever a later leg gives.
    /// </summary>
    private static double[] Beginning(IReadOnlyList<TomlSection> legs, EngineTables tables)
    {
        double ValueOf(SignalTable signal, int index)
        {
            bool isRequired = index == tables.Run.CoreSpeed || index == tables.Run.Intake;
            bool isGiven = legs.Any(leg => leg.Find(signal.Name) is not null);
            return isRequired || isGiven ? legs[0][signal.Name].Number() : double.NaN;
        }

        return [.. tables.Signals.Select(ValueOf)];
    }

    private static IEnumerable<double[]> Fly(TomlSection leg, double[] from, EngineTables tables, Random random)
    {
        const double Step = EngineTables.StepSeconds;
        double seconds = leg["seconds"].Number();
        double rampS = leg.Find("ramp_s")?.Between(Step, seconds) ?? seconds;
        double swingPct = leg.Find("swing_pct")?.Between(0, 100) ?? 0;
        double swingS = leg.Find("swing_s")?.Between(1, MaxSeconds) ?? 30;
        double[] to =
        [
            .. tables.Signals.Select((signal, i) => leg.Find(signal.Name)?.Between(signal.Low, signal.High) ?? from[i]),
        ];
        double cut = 0;
        double wantedCut = 0;
        double nextSwingS = rampS;
        for (double t = Step; t <= seconds; t += Step)
        {
            if (swingPct > 0 && t >= nextSwingS)
            {
                // The throttle alternates between the upper and the lower half of its swing.
                wantedCut = swingPct * (random.NextDouble() + (wantedCut < swingPct / 2 ? 1 : 0)) / 2;
                nextSwingS = t + swingS * (0.5 + random.NextDouble());
            }

            cut += Math.Clamp(wantedCut - cut, -SwingRate * Step, SwingRate * Step);
            double share = Math.Min(1, t / rampS);
            double[] step = [.. from.Select((value, i) => value + share * (to[i] - value))];
            step[tables.Run.CoreSpeed] -= cut;
            yield return step;
        }
    }

    private static double[] Complete(double[] given, EngineTables tables, GasModels gas, SignalTies ties)
    {
        double[] values = [.. given, .. new double[tables.Gas.Power.Length]];
        void Follow(bool gases)
        {
            for (int i = 0; i < given.Length; i++)
            {
                SignalTable signal = tables.Signals[i];
                bool isGas = signal.Kind == SignalKind.GasTemperature;
                if (isGas != gases || !double.IsNaN(values[i]) || !tables.HasSubstitute(i))
                {
                    continue;
                }

                int source = ties.IsOnLine[i] ? tables.Run.CoreSpeed : signal.Substitute!.Source;
                if (source < 0 || !double.IsNaN(values[source]))
                {
                    values[i] = ties.Substitute(i, values);
                }
            }
        }

        Follow(gases: false);
        int missing = tables.Gas.Spools.FirstOrDefault(spool => double.IsNaN(values[spool]), -1);
        if (missing >= 0)
        {
            throw new InputException(
                $"the mission does not give the speed '{tables.SignalName(missing)}', and it has no substitute"
            );
        }

        gas.Update(values);
        Follow(gases: true);
        return values[..given.Length];
    }
}
