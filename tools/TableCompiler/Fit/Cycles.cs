using Olmos.Core.Rainflow;
using Olmos.TableCompiler.Source;

namespace Olmos.TableCompiler.Fit;

/// <summary>The closed cycles of a whole history, counted as the monitor counts them.</summary>
internal sealed class Cycles : ICycleSink
{
    private readonly List<ReferenceCycle> _found = [];

    public static List<ReferenceCycle> Of(double[] stressMpa, double[] temperatureK, bool usesHighestTemperature)
    {
        var cycles = new Cycles();
        Count(stressMpa, temperatureK, 0, usesHighestTemperature, cycles);
        return cycles._found;
    }

    public static void Count(
        double[] stressMpa,
        double[] temperatureK,
        double gateMpa,
        bool usesHighestTemperature,
        ICycleSink sink
    )
    {
        var counter = new RainflowCounter(gateMpa, new Residue(Residue.Unbounded, usesHighestTemperature, sink));
        foreach ((double mpa, double kelvin) in stressMpa.Zip(temperatureK))
        {
            counter.Add(mpa, kelvin);
        }

        counter.FinishClosed();
    }

    public void Add(double min, double max, double temperatureK, double count) =>
        _found.Add(new ReferenceCycle(min, max, temperatureK));
}
