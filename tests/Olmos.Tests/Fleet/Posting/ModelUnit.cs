using Olmos.Core.Runs;
using Olmos.Firmware.Store;
using Olmos.Flights.Runs;
using Olmos.Units.Downloads;

namespace Olmos.Tests.Fleet.Posting;

/// <summary>A part's card, with the uses that its figures include.</summary>
internal sealed record Card(PartReport Report, Use[] Includes);

/// <summary>A unit without sensors or flash: the firmware's account book, and the two logs.</summary>
internal sealed class ModelUnit(int id)
{
    private readonly AccountBook _book = new(id);
    private readonly List<(RunReport Report, Flight Flight, Use[] Uses)> _runs = [];
    private readonly List<ActionReport> _actions = [];
    private readonly Dictionary<string, List<Use>> _included = [];
    private readonly List<Use> _logged = [];
    private Edition _edition;

    /// <summary>Null until its clock is set.</summary>
    public TimeSpan? ClockError { get; private set; }

    public int RunCount => _runs.Count;

    private string Name => $"{id:x16}";

    public void SetClock(TimeSpan error, DateTime now)
    {
        Log(ActionKind.SetClock, now, $"{now + error:u}");
        ClockError = error;
    }

    public void SetEngine(string serial, DateTime now)
    {
        Log(ActionKind.SetEngine, now, serial);
        _book.Engine = serial;
    }

    public void Upload(Edition edition, DateTime now)
    {
        Log(ActionKind.SetTables, now, $"{edition.Checksum} {edition.Type}");
        _edition = edition;
        _book.Follow(edition.Tables);
    }

    public void Fit(Card card, DateTime now)
    {
        Part part = card.Report.ToPart();
        Put(part);
        _included[part.Name] = [.. card.Includes];
        _logged.AddRange(card.Includes);
        Log(ActionKind.FitPart, now, part: PartReport.Of(part));
    }

    public void Fit(PartName part, Figure[] figures, DateTime now)
    {
        PartReport typed = PartReport
            .Of(_book.Find(part.Position))
            .Fitted(part.Serial, account => figures.Single(each => each.Account == account).Cycles);
        Fit(new Card(typed, [.. figures.SelectMany(each => each.Includes)]), now);
    }

    public Card Remove(string position, DateTime now)
    {
        var card = new Card(PartReport.Of(_book.Find(position)), [.. _included[position]]);
        Put(new Part(position, ""));
        _included.Remove(position);
        _logged.AddRange(card.Includes);
        Log(ActionKind.RemovePart, now, part: card.Report);
        return card;
    }

    /// <summary>Books those of a flight's uses for which it has an account.</summary>
    public void Fly(Flight flight, Use[] uses, DateTime now)
    {
        Use[] booked = [.. uses.Where(use => _book.Find(use.Part.Position).Find(use.Account) is not null)];
        foreach (Use use in booked)
        {
            _book.Find(use.Part.Position).Find(use.Account).Consumed += use.Amount;
            _included[use.Part.Position].Add(use);
        }

        Regime RegimeOf(string account) =>
            _edition.Tables.Rules.Counters.Any(each => each.Name == account) ? Regime.Counter : Regime.Initiation;
        (string, AreaReport) Entry(Use use) =>
            (
                use.Account,
                new AreaReport(RegimeOf(use.Account), use.Amount, use.Part.Position, Serial: use.Part.Serial)
            );
        Wear wear = flight.WearWith(_edition);
        var run = new RunReport(RunStatus.Measured, RunStart.Cold, wear.DurationS, wear.DurationS, [], [])
        {
            Number = RunCount + 1,
            StartUtc = now.AddSeconds(Math.Floor(wear.StartS)) + ClockError,
            Unit = Name,
            Engine = _book.Engine,
            Tables = _edition.Checksum,
        };
        _runs.Add((run.With([.. booked.Select(Entry)]), flight, booked));
    }

    /// <param name="now">By the ground's clock.</param>
    /// <param name="lostRuns">How many of the oldest runs have left the log.</param>
    public (Download File, Flight[] Flights, Use[] Shows) Download(DateTime now, int lostRuns)
    {
        var runs = _runs[lostRuns..];
        var file = new Download(
            Name,
            _book.Engine,
            now,
            [],
            RunCount,
            _actions.Count,
            PartReport.AllOf(_book),
            [.. runs.Select(run => run.Report)],
            [.. _actions],
            _edition.Image
        );
        return (
            file,
            [.. runs.Select(run => run.Flight)],
            [.. _logged.Union(_included.Values.SelectMany(uses => uses))]
        );
    }

    private void Put(Part part)
    {
        _book.Parts[_book.Parts.IndexOf(_book.Find(part.Name))] = part;
        _book.Follow(_edition.Tables);
    }

    private void Log(ActionKind kind, DateTime now, string detail = null, PartReport part = null)
    {
        int number = _actions.Count + 1;
        _actions.Add(new(number, kind, $"{id:x8}{number:x8}", RunCount, _book.Engine, now + ClockError, detail, part));
    }
}
