using Olmos.Core.Tables;

namespace Olmos.TableCompiler.Inspection;

/// <summary>A plain flight on a standard day, which needs nothing but the tables.</summary>
internal static class StandardFlight
{
    private const double TakeOffPct = 100;
    private const double CruisePct = 90;
    private const double UsualIdlePct = 60;

    /// <summary>The tables' idle speed is a floor, which a sensor that reads low must still clear.</summary>
    private const double IdleMargin = 1.05;

    /// <summary>Every half second, a sample of every signal.</summary>
    public static double[][] Steps(EngineTables tables)
    {
        RunTable run = tables.Run;
        int[] others = [.. Enumerable.Range(0, tables.SignalCount).Except([run.CoreSpeed, run.Intake])];
        var missing = new MissingSignals(tables, others);
        double[] values = new double[tables.SignalCount + tables.Gas.Power.Length];
        values[run.Intake] = MissingSignals.StandardDayK;
        var steps = new List<double[]>();
        foreach (double corePct in CoreSpeedsPct(Math.Max(UsualIdlePct, IdleMargin * run.IdlePct)))
        {
            // The thermal model is known to be stable only within the signal's range.
            values[run.CoreSpeed] = Math.Min(corePct, tables.Signals[run.CoreSpeed].High);
            missing.Fill(values);
            steps.Add(values[..tables.SignalCount]);
        }

        return [.. steps];
    }

    private static IEnumerable<double> CoreSpeedsPct(double idlePct)
    {
        (double ToPct, double RampS, double HoldS)[] legs =
        [
            (0, 10, 0),
            (idlePct, 40, 300),
            (TakeOffPct, 10, 300),
            (Math.Max(CruisePct, idlePct), 10, 1800),
            (idlePct, 10, 300),
            (0, 40, 10),
        ];
        double fromPct = 0;
        foreach ((double toPct, double rampS, double holdS) in legs)
        {
            for (double timeS = 0; timeS < rampS + holdS; timeS += EngineTables.StepSeconds)
            {
                yield return double.Lerp(fromPct, toPct, Math.Min(1, timeS / rampS));
            }

            fromPct = toPct;
        }
    }
}
