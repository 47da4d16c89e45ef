using System.Runtime.InteropServices;
using Olmos.Flights.Runs;

namespace Olmos.Fleet.Ledger;

/// <summary>Adds entries to a ledger, as one write or several.</summary>
/// <param name="file">Open for writing.</param>
/// <param name="author">Who makes them.</param>
/// <param name="reason">Why, if the author said.</param>
internal sealed class LedgerWriter(LedgerFile file, string author, string? reason)
{
    private const string FindLast =
        "SELECT max(id) FROM (SELECT max(id) AS id FROM runs UNION SELECT max(id) FROM entries "
        + "UNION SELECT max(id) FROM voids)";

    private readonly Dictionary<string, long> _rosters = [];
    private long _last = (long?)file.Scalar(FindLast) ?? 0;
    private (string What, string Reason) _next = ("reconciliation", "The conclusions were brought up to date");
    private bool _isBegun;

    public LedgerFile File => file;

    /// <summary>That of the latest entry.</summary>
    public long LastNumber => _last;

    /// <summary>Those that it has made.</summary>
    public List<Write> Writes { get; } = [];

    // Made on first use, so that an import which adds nothing leaves no trace.
    private long Write
    {
        get
        {
            if (!_isBegun)
            {
                const string Insert = "INSERT INTO writes VALUES (NULL, $1, $2, $3, $4) RETURNING id";
                var write = new Write(0, DateTime.UtcNow, author, _next.What, reason ?? _next.Reason);
                object? number = file.Scalar(Insert, LedgerFile.Seconds(write.Utc), author, write.What, write.Reason);
                Writes.Add(write with { Number = (long)number! });
                _isBegun = true;
            }

            return Writes[^1].Number;
        }
    }

    public static byte[] DamageOf(IEnumerable<AreaReport> areas)
    {
        static double Signed(AreaReport area) =>
            double.CopySign(area.Damage, area.Regime == Regime.Propagation ? -1 : 1);
        return MemoryMarshal.AsBytes<double>([.. areas.Select(Signed)]).ToArray();
    }

    /// <summary>The entries that follow are a write of their own.</summary>
    public void Begin(string what, string defaultReason = "") => (_next, _isBegun) = ((what, defaultReason), false);

    /// <summary>The entries that follow belong to the last write, if there is one.</summary>
    public void Resume() => _isBegun = Writes.Count > 0;

    /// <summary>Adds an entry to the present write or, in a migration, to the one that it came with.</summary>
    public void Add(Entry entry, long? write = null)
    {
        const string Insert = "INSERT INTO entries VALUES ($1, $2, $3, $4)";
        file.Execute(Insert, ++_last, write ?? Write, Entry.KindOf(entry.GetType()), Entry.ToJson(entry));
    }

    /// <summary>
    /// Voids an entry for good or, with <paramref name="instead"/>, while that run counts in its place.
    /// </summary>
    public void Void(long entry, string? why = null, long? instead = null) =>
        file.Execute("INSERT INTO voids VALUES ($1, $2, $3, NULL, $4, $5)", ++_last, Write, entry, why, instead);

    public void Void(Write write) =>
        file.Execute("INSERT INTO voids VALUES ($1, $2, NULL, $3, NULL, NULL)", ++_last, Write, write.Number);

    public void AddTables(string checksum, byte[] image) =>
        file.Execute("INSERT OR IGNORE INTO table_images VALUES ($1, $2)", checksum, image);

    /// <summary>Adds a run, and returns its entry's number.</summary>
    /// <param name="roster">From <see cref="Roster"/>.</param>
    /// <param name="source">The roster's.</param>
    /// <param name="number">Among the source's runs.</param>
    /// <param name="run">Its times and flags.</param>
    /// <param name="damage">From <see cref="DamageOf"/>, for each of the roster's columns.</param>
    /// <param name="isFill">It stands in for a missing run.</param>
    public long AddRun(long roster, string source, int number, RunReport run, byte[] damage, bool isFill = false)
    {
        file.Execute(
            "INSERT INTO runs VALUES ($1, $2, $3, $4, $5, $6, $7, $8, $9, $10, $11, $12)",
            ++_last,
            Write,
            roster,
            source,
            number,
            isFill,
            LedgerFile.Seconds(run.StartUtc),
            run.DurationS,
            run.FlightS,
            run.Status == RunStatus.Estimated,
            string.Join('\n', run.Flags),
            damage
        );
        return _last;
    }

    /// <summary>A roster from before a renaming is not used again, because its names no longer mean the same.</summary>
    public long Roster(RosterEntry roster)
    {
        const string Find = """
            SELECT id FROM rosters WHERE body = $1
            AND write > (SELECT coalesce(max(write), 0) FROM entries WHERE kind = 'rename')
            """;
        const string Insert = "INSERT INTO rosters VALUES (NULL, $1, $2) RETURNING id";
        string body = Entry.ToJson(roster);
        if (!_rosters.TryGetValue(body, out long id))
        {
            _rosters[body] = id = (long)(file.Scalar(Find, body) ?? file.Scalar(Insert, Write, body))!;
        }

        return id;
    }
}
