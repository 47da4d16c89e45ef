namespace Olmos.Tests.Fleet.Posting;

/// <summary>
/// The cases in which even all the papers do not tell the truth. There the ledger must err high, and say so.
/// </summary>
internal sealed class Doubts
{
    private readonly HashSet<(PartName Part, TrueEngine Engine)> _stays = [];
    private readonly HashSet<(PartName Part, Edition Edition)> _unitTables = [];
    private readonly HashSet<TrueEngine> _misdated = [];
    private readonly HashSet<PartName> _undated = [];
    private readonly HashSet<PartName> _onTwoClocks = [];

    /// <summary>Without a flight between them, nothing but their dates orders a part's installations.</summary>
    public bool OfPlaces { get; set; }

    public void NoteBuild(TrueEngine engine)
    {
        foreach (TruePart part in engine.Parts.Values)
        {
            _stays.Add((part.Name, engine));
            if (engine.HasUnit)
            {
                _unitTables.Add((part.Name, engine.Edition));
            }
        }
    }

    public void NoteRecording(TrueEngine engine)
    {
        PartName[] parts = [.. engine.Parts.Values.Select(part => part.Name)];
        if (engine.RecorderError is null)
        {
            _undated.UnionWith(parts);
        }
        else if (engine.RecorderError != TimeSpan.Zero)
        {
            _misdated.Add(engine);
        }

        if (engine.HasUnit && (engine.RecorderError is null || engine.RecorderError != engine.Unit.ClockError))
        {
            _onTwoClocks.UnionWith(parts);
        }
    }

    /// <summary>An earlier flight then looks just like the next one, so not even a finding can be asked for.</summary>
    public bool HasFigureAmongUndatedFlights(PartName part, List<Entered> entered) =>
        _undated.Contains(part)
        && entered.Exists(each => each.Paper.IsRecording && each.Given.Any(figure => figure.Part == part));

    /// <summary>Why a part's life cannot be known; null if it can.</summary>
    public string OfLife(PartName part, List<Entered> entered)
    {
        bool IsMet(Edition edition) => entered.Exists(each => each.Tables == edition);

        bool AddsLife(Entered each) => each.Paper.Corrects(part) && !each.Paper.TakesLifeAway;
        bool TakesLifeAway(Entered each) => each.Paper.TakesLifeAway && each.Paper.Shows[0].Part == part;
        return _onTwoClocks.Contains(part) ? "a flight on two clocks may pass for two"
            : _misdated.Any(engine => _stays.Contains((part, engine))) ? "a flight's wrong date may put it anywhere"
            : HasFigureAmongUndatedFlights(part, entered) ? "a figure may include an undated flight"
            : _unitTables.Any(each => each.Part == part && !IsMet(each.Edition)) ? "no download has a unit's tables"
            : entered.Count(AddsLife) > 1 ? "a figure may include several later corrections"
            : entered.Exists(TakesLifeAway) ? "a later figure may outweigh a negative correction"
            : null;
    }
}
