using System.Diagnostics.CodeAnalysis;
using System.Text.Json;
using Microsoft.Data.Sqlite;
using Olmos.Core.Encoding;
using Olmos.Core.Tables;
using Olmos.Input;

namespace Olmos.Fleet.Ledger;

/// <summary>
/// A ledger's entries under today's names, each kind read when it is first asked for. The file must be open for that.
/// </summary>
internal sealed class Journal
{
    // What each thing takes, here and in the lives and reports that are made of it.
    private const int BytesPerEntry = 400;
    private const int BytesPerCharacter = 3;
    private const int BytesPerImageByte = 6;

    private readonly Dictionary<Type, object> _live = [];
    private readonly Names _names = new([], () => []);
    private readonly RunTable _runs;
    private double _bytesOfEntries;

    public Journal(LedgerFile file, Action<double>? progress = null)
    {
        File = file;
        long images = (long?)file.Scalar("SELECT sum(length(image)) FROM table_images") ?? 0;
        Memory.Take(images, BytesPerImageByte, "bytes of table images", file.Place);
        long acts = (long)file.Scalar("SELECT (SELECT count(*) FROM writes) + (SELECT count(*) FROM voids)")!;
        Memory.Take(acts, BytesPerEntry, "entries besides runs", file.Place);
        Tables = ReadTables();
        Refresh();
        _names = new Names(Live<Rename>(), Live<Statement>);
        _live.Remove(typeof(Statement));
        _runs = new RunTable(this, _names, progress);
    }

    public LedgerFile File { get; }

    public MemoryBudget Memory { get; } = new();

    /// <summary>By checksum.</summary>
    public Dictionary<string, EngineTables> Tables { get; }

    public Dictionary<long, Write> Writes { get; } = [];

    public Voidings Voidings { get; private set; }

    /// <summary>Those that have runs, in order of source and first run.</summary>
    public LedgerRoster[] Rosters => _runs.Rosters;

    /// <summary>Those that count, in order of source and number.</summary>
    public List<LedgerRun> Runs => _runs.Runs;

    /// <summary>Every roster that was ever entered.</summary>
    public LedgerRoster[] AllRosters => _runs.All;

    /// <summary>The entries of a kind that are not void, oldest first.</summary>
    public T[] Live<T>()
        where T : Entry
    {
        if (!_live.TryGetValue(typeof(T), out object? entries))
        {
            _live[typeof(T)] = entries = Read<T>(isVoid: false).ToArray();
        }

        return (T[])entries;
    }

    /// <summary>Likewise, with those that are void.</summary>
    public IEnumerable<T> All<T>()
        where T : Entry => Live<T>().Concat(Read<T>(isVoid: true)).OrderBy(entry => entry.Number);

    /// <summary>Those of a kind whose runs count, in the order of <see cref="Runs"/>.</summary>
    public IEnumerable<(LedgerRun Run, T Entry)> OfRuns<T>()
        where T : RunNote
    {
        // A run that a later import brought again outlives the voiding of its own, and so must these.
        ILookup<long, T> byRun = All<T>().ToLookup(entry => entry.Run);
        return byRun.Count == 0 ? [] : Runs.SelectMany(run => byRun[run.Entry], (run, entry) => (run, entry));
    }

    /// <summary>Takes note of a write that left the rosters and the names as they were.</summary>
    [MemberNotNull(nameof(Voidings))]
    public void Refresh()
    {
        foreach (Write write in File.Rows("SELECT id, utc, author, what, reason FROM writes").Select(WriteIn))
        {
            Writes.TryAdd(write.Number, write);
        }

        _live.Clear();
        Memory.TryTake(-_bytesOfEntries);
        _bytesOfEntries = 0;
        Voidings = new Voidings(File, Writes);
        Voidings.Spare(Live<Repetition>);
    }

    public T Parse<T>(string json, string what)
    {
        try
        {
            return Memory.TryTake(BytesOf(json))
                ? Entry.FromJson<T>(json)
                : throw File.Place.Error($"too many entries for {MemoryBudget.Available}");
        }
        catch (JsonException e)
        {
            throw File.Place.Error($"{what} is damaged: {e.Message}");
        }
    }

    private static double BytesOf(string json) => BytesPerEntry + BytesPerCharacter * json.Length;

    private static Write WriteIn(SqliteDataReader row) =>
        new(row.GetInt64(0), LedgerFile.Utc(row, 1)!.Value, row.GetString(2), row.GetString(3), row.GetString(4));

    private List<T> Read<T>(bool isVoid)
        where T : Entry
    {
        const string Query = "SELECT id, write, body FROM entries WHERE kind = $1 ORDER BY id";
        var entries = new List<T>();
        foreach (SqliteDataReader row in File.Rows(Query, Entry.KindOf(typeof(T))))
        {
            (long number, long write) = (row.GetInt64(0), row.GetInt64(1));
            if (Voidings.Of(number, write) is var voiding && isVoid == (voiding is not null))
            {
                string json = row.GetString(2);
                _bytesOfEntries += BytesOf(json);
                Entry entry = Parse<T>(json, $"entry {number}");
                entries.Add((T)_names.Of(entry with { Number = number, Write = Writes[write], VoidedBy = voiding }));
            }
        }

        return entries;
    }

    private Dictionary<string, EngineTables> ReadTables()
    {
        try
        {
            return File.Rows("SELECT checksum, image FROM table_images ORDER BY checksum")
                .ToDictionary(row => row.GetString(0), row => EngineTables.Load((byte[])row[1]));
        }
        catch (DamagedDataException e)
        {
            throw File.Place.Error($"a table image in the ledger is damaged: {e.Message}");
        }
    }
}
