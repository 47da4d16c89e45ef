namespace Olmos.Fleet.Ledger;

/// <summary>The ledger's tables. docs/formats.md says what they hold.</summary>
internal static class Schema
{
    public const int Version = 2;
    public const int ApplicationId = 0x4F4C4D53; // "OLMS"

    private const string Tables = """
        CREATE TABLE writes (
          id INTEGER PRIMARY KEY, utc INTEGER NOT NULL, author TEXT NOT NULL, what TEXT NOT NULL, reason TEXT NOT NULL);
        CREATE TABLE table_images (checksum TEXT PRIMARY KEY, image BLOB NOT NULL);
        CREATE TABLE rosters (id INTEGER PRIMARY KEY, write INTEGER NOT NULL REFERENCES writes, body TEXT NOT NULL);
        CREATE INDEX rosters_by_body ON rosters (body);
        CREATE TABLE runs (
          id INTEGER PRIMARY KEY, write INTEGER NOT NULL REFERENCES writes, roster INTEGER NOT NULL REFERENCES rosters,
          source TEXT NOT NULL, number INTEGER NOT NULL, is_fill INTEGER NOT NULL, start_utc INTEGER,
          duration_s REAL NOT NULL, flight_s REAL NOT NULL, is_estimated INTEGER NOT NULL, flags TEXT NOT NULL,
          damage BLOB NOT NULL);
        CREATE INDEX runs_by_number ON runs (source, number);
        CREATE TABLE replays (
          run INTEGER PRIMARY KEY REFERENCES runs, profile TEXT, fingerprint TEXT, rest_utc REAL, shutdown BLOB,
          cycles BLOB);
        CREATE TABLE entries (
          id INTEGER PRIMARY KEY, write INTEGER NOT NULL REFERENCES writes, kind TEXT NOT NULL, body TEXT NOT NULL);
        CREATE INDEX entries_by_kind ON entries (kind);
        CREATE TABLE voids (
          id INTEGER PRIMARY KEY, write INTEGER NOT NULL REFERENCES writes, entry INTEGER,
          of_write INTEGER REFERENCES writes, why TEXT, instead INTEGER REFERENCES runs);
        """;

    private static readonly string[] Names =
    [
        "writes",
        "table_images",
        "rosters",
        "runs",
        "replays",
        "entries",
        "voids",
    ];

    public static string Creation =>
        $"{Tables} PRAGMA application_id = {ApplicationId}; PRAGMA user_version = {Version};"
        + string.Concat(Names.Select(table => Refusal("UPDATE", table) + Refusal("DELETE", table)));

    private static string Refusal(string change, string table) =>
        $"CREATE TRIGGER never_{change}_{table} BEFORE {change} ON {table} "
        + "BEGIN SELECT RAISE(ABORT, 'a ledger is corrected by new entries, never edited'); END;";
}
