using Olmos.Ground.Ledger;

namespace Olmos.Ground.Fleet;

/// <summary>
/// One account's time with one source, from fitting to removal. It has used the sum of its runs or, if that is more,
/// what the unit's own account says: that includes runs which left the log before anyone downloaded them.
/// </summary>
internal sealed class Stint(string source)
{
    private int _fittedAfterRun;
    private int _removedAfterRun = int.MaxValue;

    public string Source => source;

    public string Engine { get; private set; } = "";

    /// <summary>The life that the source declared at the beginning; null if it never knew.</summary>
    public double? Opening { get; private set; }

    public double Used { get; private set; }

    /// <summary>The part of <see cref="Used"/> that no run in the ledger explains.</summary>
    public double Unlogged { get; private set; }

    public double Hours { get; private set; }

    /// <summary>Each run, with the account's place in it.</summary>
    public List<(LedgerRun Run, int Position)> Runs { get; } = [];

    /// <summary>The first and the last moment that is known to fall in it.</summary>
    public DateTime? From { get; private set; }

    public DateTime? To { get; private set; }

    /// <summary>The last run up to which the source's own account vouches for the life used.</summary>
    public int VouchedThrough { get; private set; }

    public Statement? Latest { get; private set; }

    public bool IsOpen => _removedAfterRun == int.MaxValue;

    /// <summary>Splits an account's runs and statements with one source into stints.</summary>
    /// <param name="source">The source.</param>
    /// <param name="runs">In order of number.</param>
    /// <param name="statements">In the order in which they were made.</param>
    public static List<Stint> Of(string source, IEnumerable<(LedgerRun Run, int Position)> runs, IEnumerable<Statement> statements)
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

    private void Add(LedgerRun run, int position)
    {
        Runs.Add((run, position));
        Used += run.Damage(position);
        Hours += run.Hours;
        Engine = run.Roster.Engine;
        From ??= run.StartUtc;
        To = run.StartUtc ?? To;
    }

    private void Add(Statement said)
    {
        Latest = said;
        Engine = said.Engine;
        _fittedAfterRun = said.Kind == StatementKind.Fitted ? said.AfterRun : _fittedAfterRun;
        _removedAfterRun = said.Kind == StatementKind.Removed ? said.AfterRun : _removedAfterRun;
        From ??= said.Kind == StatementKind.Seen ? null : said.Utc;
        To = To > said.Utc ? To : said.Utc ?? To;
        if (said.IsKnown)
        {
            Opening ??= Math.Max(0, said.Consumed - Used);
            VouchedThrough = said.AfterRun;
        }

        // An account that is not known is still a lower bound.
        double more = said.Consumed - (Opening ?? 0) - Used;
        if (more > 1e-9 * Math.Max(1, said.Consumed))
        {
            Used += more;
            Unlogged += more;
        }
    }
}
