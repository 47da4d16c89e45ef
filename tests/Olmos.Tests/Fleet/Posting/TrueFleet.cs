namespace Olmos.Tests.Fleet.Posting;

/// <summary>Lives through a story, keeps what really happened, and posts the papers that come of it.</summary>
internal sealed class TrueFleet
{
    private static readonly double[] ClockErrorsH = [-103.3, 151.7, 2, -5, -900.1];

    private readonly Story _story;
    private readonly Papers _papers;
    private readonly TrueEngine[] _engines;
    private readonly Today _today;
    private readonly Workshop _workshop;
    private int _flights;
    private int _units;

    public TrueFleet(Story story, Scratch folder)
    {
        (_story, _papers, Post) = (story, new Papers(folder), new Post(story));
        _engines =
        [
            .. story.Engines.Select(
                (equipment, i) =>
                    story.HasTwoTypes && i == story.Engines.Length - 1
                        ? new TrueEngine("beta", "E-1", equipment)
                        : new TrueEngine(story.IsByManual ? Edition.ByManual : "alpha", $"E-{i + 1}", equipment)
            ),
        ];
        _today = new Today(Post, story.Luck);
        _workshop = new Workshop(_today, _papers);
        Array.ForEach(_engines, Commission);
        Array.ForEach(story.Days, Live);
        _today.BeginNext(story.Luck + 1);
        Array.ForEach(_engines, Download);
    }

    public Post Post { get; }

    public IReadOnlyList<TruePart> Parts => _workshop.Parts;

    public Doubts Doubts { get; } = new();

    /// <summary>What happened, in words.</summary>
    public List<string> Diary => _today.Diary;

    private void Live(Day day)
    {
        _today.BeginNext(day.Luck);
        Action<TrueEngine> deed = day.Deed switch
        {
            Deed.Fly => Fly,
            Deed.Download => Download,
            Deed.Swap => _workshop.Swap,
            Deed.Correct => Correct,
            Deed.ChangeTables => ChangeTables,
            Deed.ReplaceUnit => ReplaceUnit,
            _ => SetClock,
        };
        Array.ForEach(_engines, Doubts.NoteBuild);
        deed(_engines[day.Engine % _engines.Length]);
        Array.ForEach(_engines, Doubts.NoteBuild);
    }

    private void Commission(TrueEngine engine)
    {
        if (engine.HasRecorder)
        {
            engine.RecorderError = ClockError();
            _today.Note($"{engine} has a recorder, {Words(engine.RecorderError)}");
        }

        NewUnit(engine);
        Array.ForEach(engine.Edition.Positions, position => _workshop.FitNew(engine, position));
    }

    private void NewUnit(TrueEngine engine)
    {
        if (engine.HasUnit)
        {
            (engine.Unit, TimeSpan? error) = (new ModelUnit(++_units), ClockError());
            _today.Note($"{engine} gets unit {_units}, {Words(error)}");
            engine.Unit.Upload(engine.Edition, _today.Now);
            if (error is not null)
            {
                engine.Unit.SetClock(error.Value, _today.Now);
            }

            engine.Unit.SetEngine(engine.Serial, _today.Now);
        }
    }

    private void Fly(TrueEngine engine)
    {
        var flight = new Flight(_flights++);
        Use[] uses = UsesOf(flight, engine);
        _today.Note($"{engine} flies flight {flight.Number}: {string.Join(", ", uses.Select(Words))}");
        engine.Unit?.Fly(flight, uses, _today.Now);
        (bool isRecorded, bool isCut) = (
            _today.OneIn(2) || !engine.HasUnit,
            _today.OneIn(3) && _story.Has(Mishaps.CutShort)
        );
        if (engine.HasRecorder && isRecorded)
        {
            Flight cut = flight with { IsCut = true };
            Flight[] copies = isCut ? [flight, cut] : [flight];
            _today.Send([.. copies.Select(copy => _papers.Recording(engine, copy, UsesOf(copy, engine), _today.Now))]);
            Doubts.NoteRecording(engine);
        }

        Array.ForEach(uses, use => engine.Parts[use.Part.Position].Uses.Add(use));
    }

    /// <summary>An area that the tables lack books its β estimate.</summary>
    private Use[] UsesOf(Flight flight, TrueEngine engine)
    {
        Wear wear = flight.WearWith(engine.Edition);
        Use Of(TruePart part, string account) =>
            new(
                _today.Number,
                part.Name,
                account,
                wear.Damage.GetValueOrDefault(account, Edition.BetaPerHour * wear.DurationS / 3600),
                engine.Edition.ReferenceMpa(account)
            );
        return [.. engine.Parts.Values.SelectMany(part => part.Accounts, Of)];
    }

    private void Download(TrueEngine engine)
    {
        if (engine.HasUnit)
        {
            _today.Note($"{engine} is downloaded");
            Paper whole = _papers.Download(engine, _today.Now, lostRuns: 0);
            int lostRuns = _today.Below(engine.Unit.RunCount + 1);
            bool isCut = lostRuns > 0 && _story.Has(Mishaps.CutShort);
            _today.Send(isCut ? [whole, _papers.Download(engine, _today.Now.AddMinutes(1), lostRuns)] : [whole]);
            engine.Downloaded = whole.Shows;
        }
    }

    /// <summary>A part's papers turn out to have missed some life, or to have claimed too much.</summary>
    private void Correct(TrueEngine engine)
    {
        TruePart part = engine.Parts[_today.Pick(engine.Edition.Positions)];
        string account = _today.Pick(engine.Edition.AccountsOf(part.Name.Position));
        double amount = _today.OneIn(3) && part.Uses[0].Amount > 0 ? -11 : _today.Pick([7, 33, 120]);
        var use = new Use(_today.Number, part.Name, account, amount, engine.Edition.ReferenceMpa(account));
        _today.Note($"a correction is found: {Words(use)}");
        part.Uses.Add(use);
        _today.Send([_papers.Correction(use, engine.Edition)]);
    }

    private void ChangeTables(TrueEngine engine)
    {
        engine.Edition = _today.Pick([.. Edition.Of(engine.Type).Where(each => each != engine.Edition)]);
        _today.Note($"{engine} changes to the tables '{engine.Edition.Name}'");
        engine.Unit?.Upload(engine.Edition, _today.Now);
    }

    /// <summary>If it dies without a last download, the new one may be given the old one's last figures.</summary>
    private void ReplaceUnit(TrueEngine engine)
    {
        if (!engine.HasUnit)
        {
            return;
        }

        (bool isSudden, bool isStale) = (!_today.OneIn(4) && _story.Has(Mishaps.Losses), _today.OneIn(2));
        if (isSudden)
        {
            Post.Lose();
        }
        else
        {
            Download(engine);
        }

        _today.Note($"the unit of {engine} dies");
        NewUnit(engine);
        foreach (TruePart part in engine.Parts.Values)
        {
            Use[] known = [.. part.Uses.Intersect(engine.Downloaded)];
            Use[] uses =
                isSudden && isStale && part.Accounts.All(account => known.Any(use => use.Account == account))
                    ? known
                    : [.. part.Uses];
            Figure[] typed = Figure.Of(uses, part.Name.Position, engine.Edition);
            _today.Note($"{part.Name} is fitted to the new unit {Figure.Words(typed)}");
            engine.Unit.Fit(part.Name, typed, _today.Now);
        }
    }

    private void SetClock(TrueEngine engine)
    {
        TimeSpan error = ClockError() ?? TimeSpan.Zero;
        _today.Note($"the clocks of {engine} are set, {Words(error)}");
        engine.Unit?.SetClock(error, _today.Now);
        engine.RecorderError = error;
    }

    private TimeSpan? ClockError()
    {
        TimeSpan? error = (_today.Below(3), _today.Pick(ClockErrorsH)) switch
        {
            (0, _) when _story.Has(Mishaps.NoClocks) => null,
            (1, var hours) when _story.Has(Mishaps.WrongClocks) => TimeSpan.FromMinutes(Math.Round(60 * hours)),
            _ => TimeSpan.Zero,
        };
        Doubts.OfPlaces |= error != TimeSpan.Zero;
        return error;
    }

    private static string Words(TimeSpan? error) =>
        error is null ? "with no clock"
        : error == TimeSpan.Zero ? "on time"
        : $"{error.Value.TotalHours:+0.#;-0.#} h out";

    private static string Words(Use use) => $"{use.Part.Serial} {use.Account} {use.Amount:+0.##;-0.##}";
}
