using Microsoft.Data.Sqlite;

namespace Olmos.Fleet.Ledger;

/// <summary>Which of a ledger's entries and writes are void.</summary>
internal sealed class Voidings
{
    // The latest first, because a voiding can be voided in its turn.
    private const string Query = """
        SELECT voids.id, voids.write, entry, of_write, why, instead, runs.write
        FROM voids LEFT JOIN runs ON runs.id = instead ORDER BY voids.id DESC
        """;

    private readonly Dictionary<long, Voiding> _ofEntries = [];
    private readonly Dictionary<long, Voiding> _ofWrites = [];
    private readonly Dictionary<long, (Voiding Voiding, long Instead, long Write)> _replaced = [];
    private (long First, long Last)[] _repeated = [];

    public Voidings(LedgerFile file, Dictionary<long, Write> writes)
    {
        foreach (SqliteDataReader row in file.Rows(Query))
        {
            var voiding = new Voiding(
                row.GetInt64(0),
                writes[row.GetInt64(1)],
                row[2] as long?,
                row[3] as long?,
                row[4] as string
            );
            // A run that gave way stays out, though that import be void, while a later one has taken its place in turn.
            bool isSuperseding = row[6] as long? == voiding.Write.Number;
            if (
                isSuperseding
                    ? _ofEntries.ContainsKey(voiding.Number)
                    : Of(voiding.Number, voiding.Write.Number) is not null
            )
            {
                continue;
            }

            _ = voiding switch
            {
                { Entry: { } entry } when row[5] is long instead => _replaced.TryAdd(
                    entry,
                    (voiding, instead, row.GetInt64(6))
                ),
                { Entry: { } entry } => _ofEntries.TryAdd(entry, voiding),
                _ => _ofWrites.TryAdd(voiding.OfWrite ?? 0, voiding),
            };
        }
    }

    /// <summary>Entries that a later import brought again outlive the voiding of their own.</summary>
    public void Spare(Func<Repetition[]> repetitions) =>
        _repeated =
            _ofWrites.Count == 0
                ? []
                : [.. repetitions().SelectMany(each => each.Entries).Select(each => (each[0], each[1])).Distinct()];

    public Voiding? Of(Write write) => _ofWrites.GetValueOrDefault(write.Number);

    /// <summary>A run that gave way to another is void only while that one, or its successor, counts.</summary>
    public Voiding? Of(long entry, long write) =>
        Outright(entry, write) ?? (_replaced.TryGetValue(entry, out var by) && HasHeir(entry) ? by.Voiding : null);

    private Voiding? Outright(long entry, long write) =>
        _ofWrites.TryGetValue(write, out Voiding? whole)
        && !_repeated.Any(each => each.First <= entry && entry <= each.Last)
            ? whole
            : _ofEntries.GetValueOrDefault(entry);

    private bool HasHeir(long entry)
    {
        for (int left = _replaced.Count; left > 0 && _replaced.TryGetValue(entry, out var by); left--)
        {
            if (Outright(by.Instead, by.Write) is null)
            {
                return true;
            }

            entry = by.Instead;
        }

        return false;
    }
}
