using Olmos.Units.Downloads;

namespace Olmos.Fleet.Lives;

internal static class CycleText
{
    public static string Text(this CycleReport cycle) =>
        $"{cycle.MinMpa:0.#} to {cycle.MaxMpa:0.#} MPa at {cycle.TemperatureK:0.#} K";
}
