using Olmos.Fleet.Ledger;

namespace Olmos.Fleet.Lives;

/// <summary>A part, followed from engine to engine.</summary>
/// <param name="key">Its type, position and serial number.</param>
/// <param name="accounts">In order of name.</param>
/// <param name="installations">In the order in which they were flown.</param>
/// <param name="rosters">Those that have it.</param>
internal sealed class PartLife(
    PartKey key,
    AccountLife[] accounts,
    Installation[] installations,
    LedgerRoster[] rosters
)
{
    public PartKey Key => key;

    public AccountLife[] Accounts => accounts;

    /// <summary>A part that was scrapped off the shelf has one on no engine, which only says so.</summary>
    public Installation[] Installations => installations;

    public LedgerRoster[] Rosters => rosters;

    /// <summary>Where it is, or was last.</summary>
    public EngineKey Engine => new(key.Type, installations.LastOrDefault(each => each.Engine != "")?.Engine ?? "");

    public bool IsFitted => installations is [.., { IsOpen: true }];

    public bool IsScrapped => installations is [.., { Ending: Ending.Scrapped }];

    /// <summary>Its engine, or why it has none.</summary>
    public string Place =>
        IsFitted ? Engine.Serial
        : IsScrapped ? "(scrapped)"
        : "(removed)";

    /// <summary>Those of the account that has seen most of its runs.</summary>
    public double Hours => accounts.Max(life => life.Columns.Sum(each => each.Roster.Totals.Hours));

    /// <summary>The runs of each installation, in the order in which they were flown.</summary>
    public List<LedgerRun>[] RunsByInstallation(bool withStruck = false)
    {
        List<LedgerRun>[] lists = [.. installations.Select(_ => new List<LedgerRun>())];
        foreach (IGrouping<string, LedgerRoster> source in rosters.GroupBy(roster => roster.Source))
        {
            (int Number, int Index)[] marks =
            [
                .. installations
                    .SelectMany(each => each.Runs, (each, first) => (first.Source, first.Number, each.Index))
                    .Where(mark => mark.Source == source.Key)
                    .Select(mark => (mark.Number, mark.Index))
                    .Order(),
            ];
            int mark = 0;
            foreach (LedgerRun run in lists.Length > 0 ? LedgerRoster.InOrder([.. source], withStruck) : [])
            {
                while (mark + 1 < marks.Length && marks[mark + 1].Number <= run.Number)
                {
                    mark++;
                }

                lists[marks.Length > 0 ? marks[mark].Index : ^1].Add(run);
            }
        }

        // Recordings are numbered as they were imported.
        bool NeedsDates(List<LedgerRun> runs) =>
            Array.Exists(rosters, roster => roster.IsRecorded) && runs.TrueForAll(run => run.StartUtc is not null);
        return [.. lists.Select(runs => NeedsDates(runs) ? [.. runs.OrderBy(run => run.StartUtc)] : runs)];
    }
}
