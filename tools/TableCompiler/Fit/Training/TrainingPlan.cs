namespace Olmos.TableCompiler.Fit.Training;

/// <summary>
/// The moves of a training mission, the same for every engine. A level runs from 0, an input's lowest value, to 1, its
/// highest. Holds last from seconds to minutes, so that both a surface and a bore show their time constants.
/// </summary>
internal static class TrainingPlan
{
    public static void Fly(TrainingMission mission)
    {
        ColdDay(mission);
        mission.Intake(1, holdS: 540);
        HotDayWornEngine(mission);
        mission.Intake(0.6, holdS: 1500);
        FreshEngineStoppedHot(mission);
        mission.Hold(7200);
    }

    private static void ColdDay(TrainingMission mission)
    {
        mission.Hold(20);
        mission.Throttle(0.2, seconds: 40, holdS: 120);
        mission.Throttle(1, seconds: 0, holdS: 240);
        mission.EachOtherInput(holdS: 70);
        mission.Throttle(0, seconds: 0, holdS: 180);
        mission.EachOtherInput(holdS: 40);
        mission.Throttle(0.5, seconds: 10, holdS: 120);
        mission.Intake(0.6, holdS: 120);
        Slams(mission, [0.9, 0.3, 1, 0.1, 0.7, 0.4, 0.95, 0.2]);
        mission.Throttle(0.75, seconds: 8, holdS: 420);
        mission.Throttle(0.2, seconds: 20, holdS: 150);
        mission.Gas(0, holdS: 0);
        mission.CoastDown(seconds: 35);
        mission.Gas(0.5, holdS: 0);
    }

    private static void HotDayWornEngine(TrainingMission mission)
    {
        mission.Gas(1, holdS: 0);
        mission.Throttle(0.25, seconds: 60, holdS: 90);
        mission.Throttle(1, seconds: 0, holdS: 200);
        mission.Throttle(0.65, seconds: 6, holdS: 150);
        mission.Gas(0, holdS: 60);
        Slams(mission, [0.1, 1, 0, 0.8]);
        mission.Intake(0, holdS: 150);
        mission.Gas(1, holdS: 60);
        mission.Throttle(0.15, seconds: 60, holdS: 60);
        mission.Intake(0.5, holdS: 90);
        mission.Gas(0.75, holdS: 0);
        mission.LongestCoastDown();
        mission.Hold(30);
        mission.Gas(0.5, holdS: 0);
    }

    private static void FreshEngineStoppedHot(TrainingMission mission)
    {
        mission.Gas(0.25, holdS: 0);
        mission.Throttle(0.2, seconds: 25, holdS: 40);
        mission.Throttle(0.9, seconds: 6, holdS: 300);
        mission.Throttle(0.1, seconds: 5, holdS: 15);
        mission.CoastDown(seconds: 60);
        mission.Gas(0.5, holdS: 0);
    }

    private static void Slams(TrainingMission mission, double[] levels)
    {
        foreach ((int i, double level) in levels.Index())
        {
            mission.Throttle(level, seconds: i % 2 == 0 ? 0 : 6, holdS: 8 + 12 * (i % 3));
        }
    }
}
