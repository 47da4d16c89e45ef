using Olmos.Fleet.Ledger;
using Olmos.Units.Downloads;

namespace Olmos.Fleet.Lives;

/// <summary>
/// One account's time with one source, from fitting to removal. It has used the sum of its runs or, if that is more,
/// what the unit's own account says: that includes runs which left the log before anyone downloaded them.
/// </summary>
internal sealed class Stint(string source)
{
    /// <summary>Sums of the same damage, taken in another order, may differ by this share.</summary>
    private const double SumRounding = 1e-9;

    private readonly List<Statement> _statements = [];
    private readonly Dictionary<LedgerRoster, double> _factors = new(ReferenceEqualityComparer.Instance);
    private int _fittedAfterRun;
    private int _removedAfterRun = int.MaxValue;

    public string Source => source;

    public string Engine { get; private set; } = "";

    /// <summary>The life that the source declared at the beginning; null if it never knew.</summary>
    public double? Opening { get; private set; }

    public double Used { get; private set; }

    public double Hours { get; private set; }

    /// <summary>Each run, with the account's place in it.</summary>
    public StintRuns Runs { get; } = new();

    /// <summary>The first and the last moment that is known to fall in it.</summary>
    public DateTime? From { get; private set; }

    public DateTime? To { get; private set; }

    /// <summary>The last run up to which the source's own account vouches for the life used.</summary>
    public int VouchedThrough { get; private set; }

    public Statement? Latest => _statements.LastOrDefault();

    /// <summary>The statement whose tables are in force. Recordings may be imported out of their order.</summary>
    public Statement? InForce =>
        IsRecorded && _statements.All(said => said.Utc is not null)
            ? _statements.OrderBy(said => said.Utc).LastOrDefault()
            : Latest;

    /// <summary>The import with which the ledger learned of it.</summary>
    public long FirstImport => _statements.Min(said => (long?)said.Import) ?? 0;

    public bool IsRecorded => source.StartsWith(LedgerRoster.RecordingsPrefix, StringComparison.Ordinal);

    public bool IsOpen => _removedAfterRun == int.MaxValue;

    /// <summary>Splits an account's runs and statements with one source into stints.</summary>
    /// <param name="source">The source.</param>
    /// <param name="runs">In order of number.</param>
    /// <param name="statements">In the order in which they were made.</param>
    public static List<Stint> Of(
        string source,
        IEnumerable<(LedgerRun Run, int Position)> runs,
        IEnumerable<Statement> statements
    )
    {
        var stints = new List<Stint>();
        Stint Current(bool isNew)
        {
            if (isNew || stints.Count == 0 || !stints[^1].IsOpen)
            {
                stints.Add(new Stint(source));
            }

            return stints[^1];
        }

        var waiting = new Queue<Statement>(statements);
        void TakeStatementsBefore(int number)
        {
            while (waiting.TryPeek(out Statement? said) && said.AfterRun < number)
            {
                Current(said.Kind == StatementKind.Fitted).Add(waiting.Dequeue());
            }
        }

        foreach ((LedgerRun run, int position) in runs)
        {
            TakeStatementsBefore(run.Number);
            Current(isNew: false).Add(run, position);
        }

        TakeStatementsBefore(int.MaxValue);
        return stints;
    }

    public bool Covers(int runNumber) => runNumber > _fittedAfterRun && runNumber <= _removedAfterRun;

    /// <summary>Whether the source's own account, at a statement or at the removal, includes this run.</summary>
    public bool VouchesFor(int runNumber) => Opening is not null && (VouchedThrough >= runNumber || !IsOpen);

    /// <summary>
    /// What turns the damage that one of its runs booked into the reference cycles of <see cref="Used"/>.
    /// </summary>
    public double FactorOf(LedgerRun run) => _factors[run.Roster];

    /// <summary>What one of its runs adds to <see cref="Used"/>.</summary>
    public double Damage((LedgerRun Run, int Position) entry) => FactorOf(entry.Run) * entry.Run.Damage(entry.Position);

    /// <summary>The part of <see cref="Used"/> that runs are known to have booked from a time on.</summary>
    public double UsedSince(DateTime? utc) => To >= utc ? Runs.Where(each => each.Run.StartUtc >= utc).Sum(Damage) : 0;

    /// <summary>
    /// Works out <see cref="Opening"/> and <see cref="Used"/>, given what a life in each reference cycle is to be
    /// multiplied by.
    /// </summary>
    public void Sum(AccountKey key, Func<CycleReport, double> factor)
    {
        (Opening, Used) = (null, 0);
        _factors.Clear();
        CycleReport? stated = _statements.FirstOrDefault()?.Reference;
        int next = 0;
        void AddRunsThrough(int number)
        {
            for (; next < Runs.Count && Runs[next].Run.Number <= number; next++)
            {
                (LedgerRun run, int position) = Runs[next];
                if (!_factors.TryGetValue(run.Roster, out double scale))
                {
                    // Without its tables, a run is taken to count as the statement before it does.
                    CycleReport? reference = ReferenceIn(run.Roster, key) ?? stated;
                    _factors[run.Roster] = scale = reference is null ? 1 : factor(reference);
                }

                Used += scale * run.Damage(position);
            }
        }

        foreach (Statement said in _statements)
        {
            AddRunsThrough(said.AfterRun);
            stated = said.Reference;
            Reconcile(factor(stated) * said.Consumed, said.IsKnown);
        }

        AddRunsThrough(int.MaxValue);
    }

    private static CycleReport? ReferenceIn(LedgerRoster roster, AccountKey key) =>
        Rescaling.TableOf(roster.Image, key.Part, key.Name) is { } table ? CycleReport.Of(table) : null;

    /// <summary>
    /// The first known life gives the opening. Whatever a statement shows beyond that and the runs was used too, since
    /// even an account that is not known is a lower bound.
    /// </summary>
    private void Reconcile(double consumed, bool isKnown)
    {
        if (isKnown)
        {
            Opening ??= Math.Max(0, consumed - Used);
        }

        double unexplained = consumed - (Opening ?? 0) - Used;
        if (unexplained > SumRounding * Math.Max(1, consumed))
        {
            Used += unexplained;
        }
    }

    private void Add(LedgerRun run, int position)
    {
        Runs.Add((run, position));
        Hours += run.Hours;
        Engine = run.Roster.Engine;
        From ??= run.StartUtc;
        To = run.StartUtc ?? To;
    }

    private void Add(Statement said)
    {
        _statements.Add(said);
        Engine = said.Engine;
        if (said.Kind == StatementKind.Fitted)
        {
            _fittedAfterRun = said.AfterRun;
        }
        else if (said.Kind == StatementKind.Removed)
        {
            _removedAfterRun = said.AfterRun;
        }

        // A download may be taken long after the stint began, so it does not date the beginning.
        if (said.Kind != StatementKind.Seen)
        {
            From ??= said.Utc;
        }

        if (To is null || said.Utc >= To)
        {
            To = said.Utc;
        }

        if (said.IsKnown)
        {
            VouchedThrough = said.AfterRun;
        }
    }
}
