using System.Collections;
using Olmos.Fleet.Ledger;

namespace Olmos.Fleet.Lives;

/// <summary>
/// A stint's runs, each with the account's place in it. They are kept as stretches of their rosters' lists, since a
/// list for every account would take more memory than the runs themselves.
/// </summary>
internal sealed class StintRuns : IReadOnlyList<(LedgerRun Run, int Position)>
{
    private static readonly Comparer<LedgerRun> ByNumber = Comparer<LedgerRun>.Create(
        (first, second) => first.Number.CompareTo(second.Number)
    );

    private readonly List<(List<LedgerRun> Runs, int From, int To, int Position)> _stretches = [];

    // For each stretch, how many runs come before it.
    private readonly List<int> _starts = [];

    public int Count { get; private set; }

    public (LedgerRun Run, int Position) this[int index]
    {
        get
        {
            int found = _starts.BinarySearch(index);
            int stretch = found >= 0 ? found : ~found - 1;
            (List<LedgerRun> runs, int from, _, int position) = _stretches[stretch];
            return (runs[from + index - _starts[stretch]], position);
        }
    }

    /// <summary>The run must be in its roster's list, which is in order of number.</summary>
    public void Add((LedgerRun Run, int Position) entry)
    {
        Count++;
        List<LedgerRun> runs = entry.Run.Roster.Runs;
        if (
            _stretches is [.., var last]
            && last.Position == entry.Position
            && last.To < last.Runs.Count
            && ReferenceEquals(last.Runs[last.To], entry.Run)
        )
        {
            _stretches[^1] = last with { To = last.To + 1 };
            return;
        }

        int index = runs.BinarySearch(entry.Run, ByNumber);
        _starts.Add(Count - 1);
        _stretches.Add((runs, index, index + 1, entry.Position));
    }

    public IEnumerator<(LedgerRun Run, int Position)> GetEnumerator()
    {
        foreach ((List<LedgerRun> runs, int from, int to, int position) in _stretches)
        {
            for (int i = from; i < to; i++)
            {
                yield return (runs[i], position);
            }
        }
    }

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
}
