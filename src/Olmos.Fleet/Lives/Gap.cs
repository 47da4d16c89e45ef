using System.Text.Json.Serialization;
using Olmos.Fleet.Ledger;

namespace Olmos.Fleet.Lives;

/// <summary>Run numbers that a unit booked and the ledger lacks.</summary>
internal sealed record Gap(string Source, string Engine, int First, int Last)
{
    public int Count => Last - First + 1;

    /// <summary>Fills, or as many recorded flights, stand in for them.</summary>
    [JsonIgnore]
    public bool IsCovered { get; init; }

    /// <summary>The recorded flights of the engine between the runs on either side.</summary>
    [JsonIgnore]
    public LedgerRun[] Recorded { get; init; } = [];

    [JsonIgnore]
    public string FindingId => Finding.IdOf(Source, First, Last);

    /// <param name="readout">A unit's latest.</param>
    /// <param name="own">That unit's rosters.</param>
    /// <param name="recorded">Those of its engine's recordings.</param>
    /// <param name="since">When the unit first had a part, which bounds a gap that no run precedes.</param>
    public static IEnumerable<Gap> Of(Readout readout, LedgerRoster[] own, LedgerRoster[] recorded, DateTime? since)
    {
        if (
            own.Sum(roster => roster.Runs.Count) == readout.RunCount
            && LedgerRoster.InOrder(own).Index().All(each => !each.Item.IsFill && each.Item.Number == each.Index + 1)
        )
        {
            yield break;
        }

        HashSet<int> filled = [.. own.SelectMany(each => each.Runs).Where(run => run.IsFill).Select(run => run.Number)];
        IEnumerable<LedgerRun?> runs = own.SelectMany(roster => roster.KnownRuns)
            .Where(run => !run.IsFill)
            .OrderBy(run => run.Number);
        int next = readout.FirstRun;
        foreach (LedgerRun? run in runs.Append(null))
        {
            int number = run?.Number ?? readout.RunCount + 1;
            if (number > next)
            {
                LedgerRun[] between =
                [
                    .. recorded
                        .SelectMany(roster => roster.Runs)
                        .Where(each => each.StartUtc >= since && each.EndUtc <= run?.StartUtc),
                ];
                int covered = between.Length + filled.Count(each => each >= next && each < number);
                yield return new Gap(readout.Source, readout.Engine.Serial, next, number - 1)
                {
                    IsCovered = covered >= number - next,
                    Recorded = between,
                };
            }

            (next, since) = (Math.Max(next, number + 1), run?.EndUtc);
        }
    }
}
