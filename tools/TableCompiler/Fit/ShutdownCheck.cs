using Olmos.TableCompiler.Fit.Recipes;

namespace Olmos.TableCompiler.Fit;

/// <summary>Below stop_pct the monitor takes the speed as zero at once, while the part is as hot as it was. That can make a false minimum.</summary>
internal static class ShutdownCheck
{
    public static IEnumerable<string> Warnings(FeMission mission, AreaFit[] areas, Recipe recipe)
    {
        double[] speedPct = mission.AtSamples(mission.Signals[recipe.Speed]!);
        double[] corePct = mission.Signals[recipe.Model.Engine.CoreSpeed] is { } core ? mission.AtSamples(core) : speedPct;
        int stop = Array.FindLastIndex(corePct, pct => pct >= recipe.Model.Engine.StopPct);
        foreach ((AreaFit area, double[] mpa) in areas.Zip(mission.AreaMpa).Where(_ => stop >= 0))
        {
            double falseMpa = mpa.Min() - (mpa[stop] - area.Stress!.CentrifugalMpa * speedPct[stop] * speedPct[stop] / 10_000);
            if (falseMpa > recipe.Limits.StressPct / 100 * (area.Reference.MaxMpa - area.Reference.MinMpa))
            {
                yield return $"{area.Area.Table.Place}: areas.{area.Area.Name}: on the mission {mission.Name}, stopping the rotor at stop_pct takes the stress "
                    + $"about {falseMpa:0} MPa below the FE minimum, so the monitor will book too much";
            }
        }
    }
}
