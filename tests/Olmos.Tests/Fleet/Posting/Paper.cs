namespace Olmos.Tests.Fleet.Posting;

/// <summary>Something that reaches the records department, and the command that enters it.</summary>
/// <param name="Type">The engine type that it is of.</param>
/// <param name="Verb">The subcommand of `olmos fleet`.</param>
/// <param name="Args">What follows the ledger's name.</param>
/// <param name="Shows">The life of which it is evidence.</param>
internal sealed record Paper(string Type, string Verb, string[] Args, Use[] Shows)
{
    /// <summary>The options that name a recording's parts.</summary>
    public string[] Parts { get; init; } = [];

    /// <summary>The engine's records and the recording's date are enough to tell its parts.</summary>
    public bool PartsFollowFromDate { get; init; }

    /// <summary>The lives before it, which the clerk looks up if asked.</summary>
    public Figure[] Figures { get; init; } = [];

    /// <summary>The flights that it books.</summary>
    public Flight[] Flights { get; init; } = [];

    /// <summary>The tables that it brings to the ledger.</summary>
    public Edition Edition { get; init; }

    public bool IsImport => Verb == "import";

    /// <summary>From these the ledger can tell its engine type, or know that it must ask.</summary>
    public bool NamesItsTables => Edition is not null || Verb == "install";

    public bool IsRecording => Parts.Length > 0;

    public bool TakesLifeAway => Verb == "correct" && Shows[0].Amount < 0;

    public bool Corrects(PartName part) => Verb == "correct" && Shows[0].Part == part;

    /// <summary>Two downloads of one unit do not count, since their runs have numbers.</summary>
    public bool SharesAFlightWith(Paper other) =>
        (IsRecording || other.IsRecording) && Flights.Any(own => other.Flights.Any(each => each.Number == own.Number));
}
