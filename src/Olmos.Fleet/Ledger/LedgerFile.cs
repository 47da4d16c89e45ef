using Microsoft.Data.Sqlite;
using Olmos.Input;

namespace Olmos.Fleet.Ledger;

/// <summary>
/// A fleet ledger in an SQLite file, open for one transaction. Nothing that is written counts until
/// <see cref="Commit"/>, and triggers refuse every update and deletion.
/// </summary>
internal sealed class LedgerFile : IDisposable
{
    /// <summary>How long one program waits for another's write.</summary>
    private const int WaitSeconds = 120;

    private readonly Dictionary<string, SqliteCommand> _commands = [];
    private SqliteConnection _connection;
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

        _connection = Connect(path);
    }

    public Place Place { get; }

    public long Version => (long)Scalar("PRAGMA user_version")!;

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

    public static long? Seconds(DateTime? utc) =>
        utc is { } time ? (long)(time.ToUniversalTime() - DateTime.UnixEpoch).TotalSeconds : null;

    public static DateTime? Utc(SqliteDataReader row, int column) =>
        row.IsDBNull(column) ? null : DateTime.UnixEpoch.AddSeconds(row.GetInt64(column));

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

    /// <summary>Writes the ledger, as it was before this transaction, to another file.</summary>
    public void CopyTo(string path)
    {
        // Through SQLite, because closing a plain handle on the file would drop this process's locks on it.
        using SqliteConnection from = Connect(Place.File);
        using SqliteConnection to = Connect(path);
        from.Open();
        to.Open();
        from.BackupDatabase(to);
    }

    /// <summary>Goes on with a copy in memory, and leaves the file alone.</summary>
    public void MoveToMemory()
    {
        var copy = new SqliteConnection("Data Source=:memory:;Pooling=false");
        copy.Open();
        _connection.BackupDatabase(copy);
        Close();
        _connection = copy;
        Execute("BEGIN");
    }

    public void Commit()
    {
        Execute("COMMIT");
        _isNew = false;
    }

    public void Dispose()
    {
        Close();
        if (_isNew && new FileInfo(Place.File) is { Exists: true, Length: 0 } empty)
        {
            empty.Delete();
        }
    }

    private static SqliteConnection Connect(string path) =>
        new(
            new SqliteConnectionStringBuilder
            {
                DataSource = Path.GetFullPath(path),
                Pooling = false,
                ForeignKeys = true,
                DefaultTimeout = WaitSeconds,
            }.ToString()
        );

    private void Close()
    {
        foreach (SqliteCommand command in _commands.Values)
        {
            command.Dispose();
        }

        _commands.Clear();
        _connection.Dispose();
    }

    private void Begin(bool writes, bool mayCreate)
    {
        _connection.Open();
        Execute(writes ? "BEGIN IMMEDIATE" : "BEGIN");
        if (mayCreate && Scalar("SELECT count(*) FROM sqlite_master") is 0L)
        {
            Execute(Schema.Creation);
        }

        if (Scalar("PRAGMA application_id") is not (long)Schema.ApplicationId)
        {
            throw Place.Error("this is not an OLMOS ledger");
        }

        if (Version is < 1 or > Schema.Version)
        {
            throw Place.Error(
                $"the ledger has schema version {Version}, and this release reads up to version {Schema.Version}"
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
