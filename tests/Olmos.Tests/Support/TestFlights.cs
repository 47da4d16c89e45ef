using Olmos.Cli.Common;
using Olmos.Core.Tables;
using Olmos.Flights.Missions;
using Olmos.Input.Toml;

namespace Olmos.Tests.Support;

/// <summary>Recordings to replay.</summary>
internal static class TestFlights
{
    /// <summary>A bundled mission of the demonstration engine, as CSV.</summary>
    public static string Demo(string mission) =>
        Csv(BuiltIn.Mission(mission, BuiltIn.Tables.Tables), BuiltIn.Tables.Tables);

    public static string Csv(string missionToml, EngineTables tables) =>
        Csv(Mission.Read(TomlFile.Parse(missionToml, "mission"), tables), tables);

    /// <summary>
    /// Two minutes of the small engine: 0, 100, 60, 90 and 0 %. Every corner falls on a multiple of ten seconds.
    /// </summary>
    public static double SmallSpeed(double timeS)
    {
        double[] corners = [0, 0, 50, 100, 100, 100, 60, 60, 90, 90, 40, 0];
        double at = Math.Clamp(timeS / 10, 0, corners.Length - 1.000001);
        return Math.Round(corners[(int)at] + (at - (int)at) * (corners[(int)at + 1] - corners[(int)at]), 3);
    }

    /// <summary>That flight as CSV, with the text of each row made from its time and its speed.</summary>
    public static string Small(
        string header = "time_s,n2,tat,egt",
        Func<double, double, string> row = null,
        double periodS = 0.5
    ) =>
        string.Join(
            "\n",
            Enumerable
                .Range(0, (int)(130 / periodS))
                .Select(i => Math.Round(i * periodS, 6))
                .Select(t =>
                    row?.Invoke(t, SmallSpeed(t)) ?? $"{t},{SmallSpeed(t)},288.15,{288.15 + 7 * SmallSpeed(t):0.####}"
                )
                .Prepend(header)
        ) + "\n";

    private static string Csv(Mission mission, EngineTables tables) =>
        string.Join(
            "\n",
            mission
                .Steps.Select((step, i) => $"{i * 0.5},{string.Join(",", step)}")
                .Prepend($"time_s,{string.Join(",", tables.Signals.Select(signal => signal.Name))}")
        );
}
