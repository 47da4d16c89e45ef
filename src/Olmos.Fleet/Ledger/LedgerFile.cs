using Microsoft.Data.Sqlite;
using Olmos.Input;

namespace Olmos.Fleet.Ledger;

/// <summary>
/// A fleet ledger in an SQLite file, open for one transaction. Nothing that is written counts until
/// <see cref="Commit"/>, and triggers refuse every update and deletion.
/// </summary>
internal sealed class LedgerFile : IDisposable
{
    public const int SchemaVersion = 1;

    private const int ApplicationId = 0x4F4C4D53; // "OLMS"

    private static readonly string[] TableNames =
    [
        "imports",
        "table_images",
        "accounts",
        "rosters",
        "roster_accounts",
        "runs",
        "readouts",
        "actions",
        "statements",
        "corrections",
    ];

    private const string Schema = """
        CREATE TABLE imports (id INTEGER PRIMARY KEY, utc INTEGER NOT NULL, what TEXT NOT NULL, reason TEXT);
        CREATE TABLE table_images (checksum TEXT PRIMARY KEY, image BLOB NOT NULL);
        CREATE TABLE accounts (
          id INTEGER PRIMARY KEY, part TEXT NOT NULL, serial TEXT NOT NULL, name TEXT NOT NULL,
          UNIQUE (part, serial, name));
        CREATE TABLE rosters (
          id INTEGER PRIMARY KEY, source TEXT NOT NULL, engine TEXT NOT NULL, tables TEXT NOT NULL,
          key TEXT NOT NULL UNIQUE);
        CREATE TABLE roster_accounts (
          roster INTEGER NOT NULL REFERENCES rosters, position INTEGER NOT NULL,
          account INTEGER NOT NULL REFERENCES accounts, PRIMARY KEY (roster, position));
        CREATE TABLE runs (
          source TEXT NOT NULL, number INTEGER NOT NULL, is_fill INTEGER NOT NULL,
          roster INTEGER NOT NULL REFERENCES rosters, start_utc INTEGER, duration_s REAL NOT NULL,
          flight_s REAL NOT NULL, is_estimated INTEGER NOT NULL, flags TEXT NOT NULL, damage BLOB NOT NULL,
          fingerprint TEXT, cycles BLOB, import INTEGER NOT NULL REFERENCES imports,
          PRIMARY KEY (source, number, is_fill));
        CREATE UNIQUE INDEX runs_by_fingerprint ON runs (fingerprint) WHERE fingerprint IS NOT NULL;
        CREATE TABLE readouts (
          source TEXT NOT NULL, run_count INTEGER NOT NULL, action_count INTEGER NOT NULL, first_run INTEGER NOT NULL,
          engine TEXT NOT NULL, utc INTEGER NOT NULL, health TEXT NOT NULL, import INTEGER NOT NULL REFERENCES imports,
          PRIMARY KEY (source, run_count, action_count));
        CREATE TABLE actions (
          token TEXT NOT NULL, number INTEGER NOT NULL, source TEXT NOT NULL, action TEXT NOT NULL,
          after_run INTEGER NOT NULL, engine TEXT NOT NULL, utc INTEGER, detail TEXT,
          import INTEGER NOT NULL REFERENCES imports, PRIMARY KEY (token, number));
        CREATE TABLE statements (
          account INTEGER NOT NULL REFERENCES accounts, source TEXT NOT NULL, after_run INTEGER NOT NULL,
          after_action INTEGER NOT NULL, kind INTEGER NOT NULL, engine TEXT NOT NULL, tables TEXT NOT NULL, utc INTEGER,
          consumed REAL NOT NULL, is_known INTEGER NOT NULL, released REAL NOT NULL, beta REAL NOT NULL,
          reference_min_mpa REAL NOT NULL, reference_max_mpa REAL NOT NULL, reference_k REAL NOT NULL,
          import INTEGER NOT NULL REFERENCES imports, PRIMARY KEY (account, source, after_run, after_action, kind));
        CREATE TABLE corrections (
          id INTEGER PRIMARY KEY, account INTEGER NOT NULL REFERENCES accounts, amount REAL NOT NULL,
          reference_min_mpa REAL NOT NULL, reference_max_mpa REAL NOT NULL, reference_k REAL NOT NULL,
          import INTEGER NOT NULL REFERENCES imports);
        """;

    private readonly SqliteConnection _connection;
    private readonly Dictionary<string, SqliteCommand> _commands = [];
    private bool _isNew;

    private LedgerFile(string path, bool mayCreate)
    {
        Place = new Place(path);
        _isNew = !Path.Exists(path);
        if (Directory.Exists(path) || (_isNew && !mayCreate))
        {
            throw Place.Error(
                _isNew ? "no such ledger; 'olmos fleet import' makes one" : "this is a folder, not a ledger"
            );
        }

        _connection = new SqliteConnection(
            new SqliteConnectionStringBuilder
            {
                DataSource = Path.GetFullPath(path),
                Pooling = false,
                ForeignKeys = true,
                DefaultTimeout = 20,
            }.ToString()
        );
    }

    public Place Place { get; }

    /// <summary>
    /// Opens a ledger, does some work in one transaction, and turns SQLite's failures into bad input.
    /// </summary>
    /// <param name="path">The file.</param>
    /// <param name="work">It must commit for its writes to count.</param>
    /// <param name="writes">Takes the write lock at once.</param>
    /// <param name="mayCreate">A file that does not exist is made.</param>
    public static T Use<T>(string path, Func<LedgerFile, T> work, bool writes = false, bool mayCreate = false)
    {
        using var ledger = new LedgerFile(path, mayCreate);
        try
        {
            ledger.Begin(writes, mayCreate);
            return work(ledger);
        }
        catch (SqliteException e)
        {
            throw ledger.Place.Error(
                e.SqliteErrorCode switch
                {
                    5 or 6 => "the ledger is in use by another program",
                    26 => "this is not an OLMOS ledger",
                    _ => $"the ledger cannot be used, and nothing was changed: {e.Message}",
                }
            );
        }
    }

    /// <summary>Keeps all that the work writes or, if it throws, none of it.</summary>
    public static T Change<T>(string path, Func<LedgerFile, T> work, bool mayCreate = false)
    {
        T WorkAndCommit(LedgerFile ledger)
        {
            T result = work(ledger);
            ledger.Commit();
            return result;
        }

        return Use(path, WorkAndCommit, writes: true, mayCreate);
    }

    public static long? Seconds(DateTime? utc) =>
        utc is { } time ? (long)(time.ToUniversalTime() - DateTime.UnixEpoch).TotalSeconds : null;

    /// <summary>
    /// Values go in as parameters $1, $2 and so on, never as SQL. Returns the number of rows written.
    /// </summary>
    public int Execute(string sql, params object?[] values) => Command(sql, values).ExecuteNonQuery();

    /// <summary>The first value of the first row, or null.</summary>
    public object? Scalar(string sql, params object?[] values) =>
        Command(sql, values).ExecuteScalar() is var value and not DBNull ? value : null;

    public IEnumerable<SqliteDataReader> Rows(string sql, params object?[] values)
    {
        using SqliteDataReader reader = Command(sql, values).ExecuteReader();
        while (reader.Read())
        {
            yield return reader;
        }
    }

    public bool HasTable(string name) =>
        Scalar("SELECT 1 FROM sqlite_master WHERE type = 'table' AND name = $1", name) is not null;

    /// <summary>For a table that no reader needs, and which is therefore no new version of the schema.</summary>
    public void EnsureTable(string name, string columns)
    {
        if (!HasTable(name))
        {
            Execute($"CREATE TABLE {name} ({columns}); {Refusal("UPDATE", name)} {Refusal("DELETE", name)}");
        }
    }

    public void Commit()
    {
        Execute("COMMIT");
        _isNew = false;
    }

    public void Dispose()
    {
        foreach (SqliteCommand command in _commands.Values)
        {
            command.Dispose();
        }

        _connection.Dispose();
        if (_isNew && new FileInfo(Place.File) is { Exists: true, Length: 0 } empty)
        {
            empty.Delete();
        }
    }

    private static string Refusal(string change, string table) =>
        $"CREATE TRIGGER no_{change}_{table} BEFORE {change} ON {table} "
        + "BEGIN SELECT RAISE(ABORT, 'a ledger is corrected by new entries, never edited'); END;";

    private void Begin(bool writes, bool mayCreate)
    {
        _connection.Open();
        Execute(writes ? "BEGIN IMMEDIATE" : "BEGIN");
        if (mayCreate && Scalar("SELECT count(*) FROM sqlite_master") is 0L)
        {
            string marks = $"PRAGMA application_id = {ApplicationId}; PRAGMA user_version = {SchemaVersion};";
            string triggers = string.Concat(
                TableNames.Select(table => Refusal("UPDATE", table) + Refusal("DELETE", table))
            );
            Execute(Schema + marks + triggers);
        }

        if (Scalar("PRAGMA application_id") is not (long)ApplicationId)
        {
            throw Place.Error("this is not an OLMOS ledger");
        }

        if (Scalar("PRAGMA user_version") is not (long)SchemaVersion and var version)
        {
            throw Place.Error(
                $"the ledger has schema version {version}, and this release reads version {SchemaVersion}"
            );
        }
    }

    private SqliteCommand Command(string sql, object?[] values)
    {
        if (!_commands.TryGetValue(sql, out SqliteCommand? command))
        {
            _commands[sql] = command = new SqliteCommand(sql, _connection);
        }

        command.Parameters.Clear();
        for (int i = 0; i < values.Length; i++)
        {
            command.Parameters.AddWithValue($"${i + 1}", values[i] ?? DBNull.Value);
        }

        return command;
    }
}
