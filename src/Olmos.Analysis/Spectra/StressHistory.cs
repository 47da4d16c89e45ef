namespace Olmos.Analysis.Spectra;

/// <summary>The stresses at one place, which repeat. Equal flights share their array.</summary>
/// <param name="Pieces">A piece for each flight, or one for a whole recording.</param>
/// <param name="Flights">How many flights they stand for, where that is known.</param>
internal sealed record StressHistory(IReadOnlyList<double[]> Pieces, double? Flights)
{
    public const int MostPoints = 20_000_000;
    public const int MostFlights = 1_000_000;

    public IEnumerable<double> Stresses => Pieces.SelectMany(piece => piece);

    /// <summary>
    /// Flies the missions in their order, round and round. Each entry of <paramref name="missions"/> counts its own
    /// flights.
    /// </summary>
    public static StressHistory Build(IReadOnlyList<MissionStresses> missions, IReadOnlyList<int> order, int flights)
    {
        int[] flown = new int[missions.Count];
        List<double[]> pieces = new(flights);
        for (int i = 0; i < flights; i++)
        {
            int mission = order[i % order.Count];
            pieces.Add(missions[mission].Flight(++flown[mission]));
        }

        return new StressHistory(pieces, flights);
    }

    /// <summary>
    /// After how many flights the order and all replacements start over together; null beyond
    /// <see cref="MostFlights"/>.
    /// </summary>
    public static int? Period(IReadOnlyList<MissionStresses> missions, IReadOnlyList<int> order)
    {
        long rounds = 1;
        foreach ((int mission, int perRound) in order.CountBy(mission => mission))
        {
            foreach (int every in missions[mission].Periods)
            {
                rounds = MathNet.Numerics.Euclid.LeastCommonMultiple(
                    rounds,
                    every / MathNet.Numerics.Euclid.GreatestCommonDivisor(every, perRound)
                );
                if (rounds * order.Count > MostFlights)
                {
                    return null;
                }
            }
        }

        return (int)rounds * order.Count;
    }

    /// <summary>Tension and compression alike.</summary>
    public StressHistory Scaled(double factor)
    {
        Dictionary<double[], double[]> scaled = Pieces
            .Distinct()
            .ToDictionary(piece => piece, piece => Array.ConvertAll(piece, stress => stress * factor));
        return this with { Pieces = [.. Pieces.Select(piece => scaled[piece])] };
    }
}
