using Olmos.Core.Tables;
using Olmos.Flights.Missions;
using Olmos.Input.Toml;

namespace Olmos.Tests.Support;

/// <summary>Flights drawn at random, for any tables that have the signals n2, tat and egt.</summary>
internal static class InventedFlights
{
    /// <summary>A sortie whose other signals follow the tables' substitutes exactly.</summary>
    public static double[][] Sortie(Random random, EngineTables tables)
    {
        double Between(double low, double high) => Math.Round(low + (high - low) * random.NextDouble(), 1);
        double groundK = Between(268, 305);
        double topPct = Between(93, 100);
        string Swings() => random.Next(2) == 0 ? "" : $", swing_pct = {Between(3, 25)}, swing_s = {Between(20, 90)}";
        string legs = $$"""
            name = "invented"
            seed = {{random.Next()}}
            legs = [
              { seconds = 20, n2 = 0, tat = {{groundK}} },
              { seconds = {{Between(120, 400)}}, ramp_s = {{Between(25, 50)}}, n2 = {{Between(57, 63)}} },
              { seconds = {{Between(50, 200)}}, ramp_s = {{Between(4, 12)}}, n2 = {{topPct}} },
              { seconds = 15, n2 = {{topPct - Between(1, 6)}} },
              { seconds = {{Between(300, 700)}}, tat = {{groundK - Between(10, 45)}} },
              { seconds = {{Between(200, 900)}}, ramp_s = 15, n2 = {{Between(86, 93)}}{{Swings()}} },
              { seconds = 15, n2 = {{Between(66, 74)}} },
              { seconds = {{Between(250, 500)}}, tat = {{groundK + Between(-8, 8)}} },
              { seconds = {{Between(100, 300)}}, ramp_s = 8, n2 = {{Between(82, 92)}}{{Swings()}} },
              { seconds = 10, n2 = 62 },
              { seconds = 20, ramp_s = 6, n2 = {{Between(70, 92)}} },
              { seconds = {{Between(100, 250)}}, ramp_s = 10, n2 = 60 },
              { seconds = 80, ramp_s = {{Between(25, 50)}}, n2 = 0 },
            ]
            """;
        return Mission.Read(TomlFile.Parse(legs, "mission"), tables).Steps;
    }

    /// <summary>
    /// Such a sortie on an engine that the demonstration tables do not describe. Its corrected fan speed and gas
    /// temperature are <see cref="FanPct"/> and <see cref="GasK"/>, both lag, and its sensors flicker.
    /// </summary>
    public static double[][] OfAnotherEngine(Random random, EngineTables demo)
    {
        (int n1, int n2, int tat, int egt) = (0, 1, 2, 3);
        double[][] steps = Sortie(random, demo);
        double wear = 1 + 0.012 * (random.NextDouble() - 0.5);
        double Read(double value, double digit) =>
            digit * Math.Round(value / digit + 1.4 * (random.NextDouble() - 0.5));
        (double fanPct, double gasK) = (0, steps[0][tat]);
        foreach (double[] step in steps)
        {
            double theta = step[tat] / 288.15;
            double corrected = step[n2] / Math.Sqrt(theta);
            fanPct += 0.4 * (FanPct(corrected) * Math.Sqrt(theta) - fanPct);
            gasK += 0.2 * (step[tat] + wear * theta * (GasK(corrected) - 288.15) - gasK);
            (step[n1], step[n2], step[egt]) = (Read(fanPct, 0.1), Read(step[n2], 0.1), Read(gasK, 0.5));
        }

        return steps;
    }

    public static double FanPct(double corePct) => 20 * corePct / 100 + 76 * Math.Pow(corePct / 100, 3.5);

    public static double GasK(double corePct) =>
        288.15 + 450 * Math.Pow(corePct / 100, 0.6) + 290 * Math.Pow(corePct / 100, 5);

    public static string Csv(double[][] steps, EngineTables tables)
    {
        int[] given =
        [
            .. Enumerable.Range(0, tables.SignalCount).Where(i => steps.Any(step => !double.IsNaN(step[i]))),
        ];
        static string Cell(double value) => double.IsNaN(value) ? "" : $"{value:0.###}";
        string Row(double[] step, int i) => $"{i * 0.5},{string.Join(",", given.Select(signal => Cell(step[signal])))}";
        return string.Join(
            "\n",
            steps.Select(Row).Prepend($"time_s,{string.Join(",", given.Select(tables.SignalName))}")
        );
    }
}
