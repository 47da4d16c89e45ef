using Olmos.Analysis.Reliability;
using Olmos.Cases.Common;
using Olmos.Flights.Sequences;

namespace Olmos.Cases.Reliability;

/// <summary>Reads the test lives of `olmos reliability safe-life`.</summary>
internal static class SampleSource
{
    private const int MostLives = 100_000;

    public static LifeSample Read(CaseFile file, string? column, double? knownScatter)
    {
        using var sequence = new SequenceFile(file.Root.Place.File, column, file.Reading);
        double[] lives = [.. sequence.Values().Take(MostLives + 1)];
        file.Warnings.AddRange(sequence.Warnings);
        int bad = Array.FindIndex(lives, life => life <= 0);
        if (bad >= 0)
        {
            throw file.Root.Error($"life number {bad + 1} is {lives[bad]}, but a life must be above zero");
        }

        if (lives.Length > MostLives)
        {
            throw file.Root.Error($"the limit is {MostLives:N0} lives");
        }

        int needed = knownScatter is null ? 2 : 1;
        return lives.Length < needed
            ? throw file.Root.Error("two lives are needed, or one and --scatter")
            : new LifeSample(lives, knownScatter);
    }
}
