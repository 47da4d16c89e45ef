using Olmos.Fleet.Ledger;
using Olmos.Fleet.Posting;
using Olmos.Units.Downloads;

namespace Olmos.Fleet.Migration;

/// <summary>
/// One account's time with one source, from fitting to removal, as schema 1 read it. It has used the sum of its runs
/// or, if that is more, what the unit's own account says.
/// </summary>
internal sealed class Schema1Stint(string source)
{
    private readonly List<OldStatement> _statements = [];
    private readonly List<(LedgerRun Run, int Column)> _runs = [];
    private readonly Dictionary<LedgerRoster, double> _factors = [];

    public string Source => source;

    public string Engine { get; private set; } = "";

    /// <summary>The life that the source declared at the beginning; null if it never knew.</summary>
    public double? Opening { get; private set; }

    public double Used { get; private set; }

    /// <summary>The first and the last moment that is known to fall in it.</summary>
    public DateTime? From { get; private set; }

    public DateTime? To { get; private set; }

    public OldStatement? Latest => _statements.LastOrDefault();

    /// <summary>The statement whose tables are in force. Recordings may be imported out of their order.</summary>
    public OldStatement? InForce =>
        IsRecorded && _statements.All(said => said.Utc is not null)
            ? _statements.OrderBy(said => said.Utc).LastOrDefault()
            : Latest;

    /// <summary>The import with which the ledger learned of it.</summary>
    public long FirstImport => _statements.Min(said => (long?)said.Import) ?? 0;

    public bool IsRecorded => LedgerRoster.IsRecordings(source);

    public bool IsOpen { get; private set; } = true;

    /// <summary>Splits an account's runs and statements with one source, each in their order, into stints.</summary>
    public static List<Schema1Stint> Of(
        string source,
        IEnumerable<(LedgerRun Run, int Column)> runs,
        IEnumerable<OldStatement> statements
    )
    {
        var stints = new List<Schema1Stint>();
        Schema1Stint Current(bool isNew)
        {
            if (isNew || stints is not [.., { IsOpen: true }])
            {
                stints.Add(new Schema1Stint(source));
            }

            return stints[^1];
        }

        var waiting = new Queue<OldStatement>(statements);
        void TakeStatementsBefore(int number)
        {
            while (waiting.TryPeek(out OldStatement? said) && said.AfterRun < number)
            {
                Current(said.Kind == StatementKind.Fitted).Add(waiting.Dequeue());
            }
        }

        foreach ((LedgerRun run, int column) in runs)
        {
            TakeStatementsBefore(run.Number);
            Current(isNew: false).Add(run, column);
        }

        TakeStatementsBefore(int.MaxValue);
        return stints;
    }

    /// <summary>The part of <see cref="Used"/> that runs are known to have booked from a time on.</summary>
    public double UsedSince(DateTime? utc) =>
        _runs
            .Where(each => To >= utc && each.Run.StartUtc >= utc)
            .Sum(each => _factors[each.Run.Roster] * each.Run.Damage(each.Column));

    /// <summary>
    /// Works out <see cref="Opening"/> and <see cref="Used"/>, given a factor for each reference cycle.
    /// </summary>
    public void Sum(Func<CycleReport, double> factor)
    {
        (Opening, Used) = (null, 0);
        _factors.Clear();
        CycleReport? stated = _statements.FirstOrDefault()?.Figure.Reference;
        int next = 0;
        void AddRunsThrough(int number)
        {
            for (; next < _runs.Count && _runs[next].Run.Number <= number; next++)
            {
                (LedgerRun run, int column) = _runs[next];
                if (!_factors.TryGetValue(run.Roster, out double scale))
                {
                    // Without its tables, a run was taken to count as the statement before it.
                    CycleReport? reference = run.Roster.TableOf(column) is { } table ? CycleReport.Of(table) : stated;
                    _factors[run.Roster] = scale = reference is null ? 1 : factor(reference);
                }

                Used += scale * run.Damage(column);
            }
        }

        foreach (OldStatement said in _statements)
        {
            AddRunsThrough(said.AfterRun);
            stated = said.Figure.Reference;
            double consumed = factor(stated) * said.Figure.Consumed;
            Opening ??= said.Figure.IsKnown ? Math.Max(0, consumed - Used) : null;
            double unexplained = consumed - (Opening ?? 0) - Used;
            Used += unexplained > UnitFigures.SumRounding * Math.Max(1, consumed) ? unexplained : 0;
        }

        AddRunsThrough(int.MaxValue);
    }

    private void Add(LedgerRun run, int column)
    {
        _runs.Add((run, column));
        Engine = run.Roster.Engine.Serial;
        From ??= run.StartUtc;
        To = run.StartUtc ?? To;
    }

    private void Add(OldStatement said)
    {
        _statements.Add(said);
        Engine = SerialNumbers.Tidy(said.Engine);
        IsOpen = said.Kind != StatementKind.Removed;
        From ??= said.Kind == StatementKind.Seen ? null : said.Utc;
        To = To is null || said.Utc >= To ? said.Utc : To;
    }
}
