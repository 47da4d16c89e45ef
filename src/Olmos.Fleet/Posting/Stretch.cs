using Olmos.Fleet.Ledger;

namespace Olmos.Fleet.Posting;

internal enum StretchKind
{
    /// <summary>A part's time on one unit and one engine, from fitting to removal.</summary>
    Unit,

    /// <summary>One recorded run.</summary>
    Recorded,

    /// <summary>A card whose figures no unit has reported.</summary>
    Card,

    /// <summary>What a person entered for a date.</summary>
    Record,
}

/// <summary>A piece of a part's history whose inner order is certain.</summary>
internal sealed class Stretch(StretchKind kind, EngineKey engine, string source, long write)
{
    public StretchKind Kind => kind;

    public EngineKey Engine { get; set; } = engine;

    public string Source => source;

    /// <summary>The write with which the ledger learned of it.</summary>
    public long Write { get; set; } = write;

    /// <summary>Its statements, in order.</summary>
    public List<Statement> Said { get; } = [];

    /// <summary>The lives that it is said to begin with, by account.</summary>
    public Dictionary<string, Figure> Figures { get; } = [];

    /// <summary>The lives that its unit showed last, which a card would carry on.</summary>
    public Dictionary<string, Figure> LastFigures { get; } = [];

    /// <summary>The runs that booked to the part, with a recorder's beside a unit's.</summary>
    public List<LedgerRun> Runs { get; } = [];

    /// <summary>Its unit's void runs, which the unit's own figures still include.</summary>
    public List<LedgerRun> Struck { get; } = [];

    /// <summary>Runs of its engine at that time which booked nothing to the part.</summary>
    public List<LedgerRun> Passed { get; } = [];

    /// <summary>Runs that were, or may have been, flown after its figures, though their stretch comes first.</summary>
    public List<(Stretch Of, LedgerRun Run)> FlownSince { get; } = [];

    /// <summary>What its unit's figures show beyond its runs.</summary>
    public List<Booking> Excess { get; } = [];

    /// <summary>What fills booked beyond the unit's figures.</summary>
    public List<Booking> Spare { get; } = [];

    /// <summary>The first and the last moment that its own clock shows.</summary>
    public DateTime? From { get; private set; }

    public DateTime? To { get; private set; }

    /// <summary>Its unit removed the part.</summary>
    public bool IsClosed { get; set; }

    /// <summary>Nothing can come between it and the one before it in its series.</summary>
    public bool GoesOn { get; set; }

    /// <summary>Its unit has the part, as far as anything shows.</summary>
    public bool IsCurrent { get; set; }

    public bool IsPersons => kind is StretchKind.Recorded or StretchKind.Record;

    public bool HasFigures => Figures.Values.Any(figure => figure.IsKnown && !figure.IsAssumed);

    /// <summary>The same for all of a part's stretches, whatever else the ledger has or lacks.</summary>
    public string Name =>
        kind switch
        {
            StretchKind.Unit => $"at its fitting on engine {Engine}",
            StretchKind.Recorded => $"before a recording of engine {Engine}",
            StretchKind.Card => "on a card",
            _ => "by a record",
        } + (From is null ? "" : $" on {From:yyyy-MM-dd}");

    public void Note(DateTime? utc)
    {
        From ??= utc;
        To = To > utc ? To : utc ?? To;
    }

    public Stretch With(Statement said)
    {
        Said.Add(said);
        Note(said.Utc);
        foreach ((string account, Figure figure) in said.Figures)
        {
            Figures[account] = figure;
        }

        return this;
    }
}
