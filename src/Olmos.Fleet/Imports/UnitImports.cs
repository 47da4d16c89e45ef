using Olmos.Core.Tables;
using Olmos.Fleet.Books;
using Olmos.Fleet.Ledger;
using Olmos.Flights.Runs;
using Olmos.Input;
using Olmos.Units.Downloads;

namespace Olmos.Fleet.Imports;

/// <summary>Imports the downloads and cards of one command, and knows what the ledger has of them.</summary>
internal sealed class UnitImports
{
    private readonly Journal _journal;
    private readonly Dictionary<string, EngineTables> _images;
    private readonly Dictionary<string, long> _known = [];
    private readonly List<long> _repeated = [];

    public UnitImports(LedgerChange change, ImportOptions options)
    {
        (_journal, Writer) = (change.Fleet.Journal, change.Writer);
        _images = new(_journal.Tables);
        Types = new EngineTypes(_journal, options.Type);
        Booking = new RunBooking(Writer, new Twins(_journal), options.OnConflict);

        // What was voided by itself stays known. What came with a void import does not.
        IEnumerable<Entry> entries = _journal
            .All<Statement>()
            .Concat<Entry>(_journal.All<Readout>())
            .Concat(_journal.All<LoggedAction>());
        foreach (Entry entry in entries.Where(entry => entry.VoidedBy?.OfWrite is null))
        {
            _known[Identity(entry)] = entry.Number;
        }
    }

    public LedgerWriter Writer { get; }

    public EngineTypes Types { get; }

    public RunBooking Booking { get; }

    public ImportResult Add(Download download, Place place)
    {
        Writer.Begin(Path.GetFileName(place.File), "Import of a download");
        _repeated.Clear();
        long last = Writer.LastNumber;
        ImportResult result = new DownloadImport(this, download, place).Apply();
        if (Writer.LastNumber > last && _repeated.Count > 0)
        {
            Writer.Add(Repetition.Of(_repeated));
        }

        return result;
    }

    public ImportResult Add(PartReport card, Place place)
    {
        string serial = SerialNumbers.Tidy(card.Serial);
        if (serial.Length == 0 || card.Accounts.Count == 0)
        {
            throw place.Error("the card has no serial number or no account");
        }

        var part = new PartKey(Types.OfCard(card, place), card.Part, serial);
        var said = new Statement(part, StatementKind.Card, "", null, Figure.AllOf(card));
        Writer.Begin(Path.GetFileName(place.File), "Import of a card");
        return new ImportResult(place.File) { IsNewCard = AddIfNew(said) };
    }

    public bool AddIfNew(Entry entry)
    {
        if (_known.TryGetValue(Identity(entry), out long number))
        {
            _repeated.Add(number);
            return false;
        }

        Writer.Add(entry);
        _known[Identity(entry)] = Writer.LastNumber;
        return true;
    }

    public EngineTables? Image(string checksum) => _images.GetValueOrDefault(checksum);

    /// <summary>Returns their checksum.</summary>
    public string AddTables(byte[] image)
    {
        var tables = EngineTables.Load(image);
        string checksum = $"{tables.Checksum:x8}";
        if (_images.TryAdd(checksum, tables))
        {
            Writer.AddTables(checksum, image);
        }

        return checksum;
    }

    /// <summary>Whether the ledger has a unit's run and, if not, the entries of others with its number.</summary>
    public (bool IsKnown, long[] Others) Find(RunReport run, byte[] damage)
    {
        const string Query =
            "SELECT id, write, damage = $3 AND duration_s = $4 FROM runs WHERE source = $1 AND number = $2 "
            + "AND NOT is_fill";
        (long Entry, Voiding? Void, bool IsSame)[] found =
        [
            .. Writer
                .File.Rows(Query, run.Unit, run.Number, damage, run.DurationS)
                .Select(row =>
                    (row.GetInt64(0), _journal.Voidings.Of(row.GetInt64(0), row.GetInt64(1)), row.GetBoolean(2))
                ),
        ];
        long[] same = [.. found.Where(each => each.IsSame && each.Void?.OfWrite is null).Select(each => each.Entry)];
        _repeated.AddRange(same);
        return (same.Length > 0, [.. found.Where(each => each.Void is null).Select(each => each.Entry)]);
    }

    /// <summary>A unit whose flash was put back to an earlier state gives a number twice.</summary>
    public IEnumerable<Twin> Differing(RunReport run, long[] entries, Place place) =>
        entries.Select(entry => new Twin(
            _journal.Runs.Find(each => each.Entry == entry)
                ?? throw place.Error($"run {run.Number} differs from that in an earlier file; import them one by one"),
            Kinship.Conflict,
            "differs from"
        ));

    /// <summary>It leaves out the names, which a renaming may have changed.</summary>
    private static string Identity(Entry entry) =>
        entry switch
        {
            LoggedAction action => $"{action.Token} {action.Index}",
            Readout readout => $"{readout.Source} {readout.RunCount} {readout.ActionCount} {readout.Utc:O}",
            Statement said => Entry.ToJson(
                new object[]
                {
                    said.Kind,
                    said.Source,
                    said.AfterRun,
                    said.AfterAction,
                    said.IsUnits ? said.Part.Part : Finding.IdOf(said.Part),
                    said.Figures.Select(each => each.Value.Consumed).Order(),
                }
            ),
            _ => "",
        };
}
