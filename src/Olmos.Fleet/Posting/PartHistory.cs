using Olmos.Fleet.Ledger;

namespace Olmos.Fleet.Posting;

/// <summary>All the evidence of one part, as stretches whose order among each other is still open.</summary>
internal sealed class PartHistory
{
    private readonly Evidence _evidence;
    private readonly Statement[] _said;
    private readonly LedgerRoster[] _rosters;

    public PartHistory(Evidence evidence, PartKey part)
    {
        (_evidence, Part) = (evidence, part);
        (_said, _rosters) = ([.. evidence.Statements[part]], [.. evidence.Sources.ByPart[part]]);
        Accounts =
        [
            .. _said
                .SelectMany(said => said.Figures.Keys)
                .Union(
                    _rosters
                        .Where(roster => roster.Runs.Count > 0)
                        .SelectMany(
                            roster => roster.Columns.Where(each => each.Part == part.Part),
                            (_, each) => each.Name
                        )
                )
                .Union(evidence.Corrections[part].Select(correction => correction.Account))
                .Order(StringComparer.Ordinal)
                .Select(name => new PartAccount(evidence, part, name)),
        ];
        List<Stretch>[] units =
        [
            .. _said
                .Where(said => said.IsUnits)
                .Select(said => said.Source)
                .Union(_rosters.Where(roster => !roster.IsRecorded).Select(roster => roster.Source))
                .Order(StringComparer.Ordinal)
                .Select(source => UnitStretches.Of(evidence, part, source)),
        ];
        List<Stretch>[] recorded = [.. Recorded([.. units.SelectMany(unit => unit)])];
        foreach (PartAccount account in Accounts)
        {
            Array.ForEach(units, unit => new UnitFigures(evidence, account, Findings).Check(unit));
        }

        Series = [.. units.Concat(recorded).Concat(Cards()).Append(Records()).Where(series => series.Count > 0)];
        NotePassedRuns();
    }

    public PartKey Part { get; }

    public PartAccount[] Accounts { get; }

    /// <summary>The stretches, in lists whose own order is certain.</summary>
    public List<Stretch>[] Series { get; }

    public List<Finding> Findings { get; } = [];

    /// <summary>A figure that the options of one import repeat from another says nothing new.</summary>
    private static List<Stretch> WithoutRepeats(List<Stretch> series)
    {
        var seen = new Dictionary<(string, double), (Stretch Stretch, Figure Figure)>();
        foreach (Stretch stretch in series.Where(stretch => stretch.Figures.Count > 0))
        {
            foreach ((string account, Figure figure) in stretch.Figures.ToArray())
            {
                if (!seen.TryAdd((account, figure.Consumed), (stretch, figure)))
                {
                    (Stretch first, Figure earlier) = seen[(account, figure.Consumed)];
                    first.Figures[account] = earlier with { IsAssumed = earlier.IsAssumed && figure.IsAssumed };
                    stretch.Figures.Remove(account);
                }
            }
        }

        // A part that was new before one of its runs was new before the earlier ones.
        foreach (((string account, double consumed), (Stretch stretch, _)) in seen.DistinctBy(each => each.Key.Item1))
        {
            if (consumed == 0 && stretch.Figures.Remove(account, out Figure? figure))
            {
                series[0].Figures[account] = figure;
            }
        }

        return series;
    }

    /// <summary>One series of all the dated runs, and one for each engine's undated runs as they were imported.</summary>
    private IEnumerable<List<Stretch>> Recorded(Stretch[] onUnits)
    {
        ILookup<(string Source, int Number), Statement> figures = _said
            .Where(said => said.Kind == StatementKind.BeforeRun)
            .ToLookup(said => (said.Source, said.AfterRun + 1));
        var stretches = new List<(Stretch Stretch, int Number)>();
        var placed = new HashSet<(string, int)>();
        foreach (LedgerRun run in _rosters.Where(roster => roster.IsRecorded).SelectMany(roster => roster.Runs))
        {
            (string, int) key = (run.Roster.Source, run.Number);
            Stretch? beside = onUnits.FirstOrDefault(unit =>
                unit.Engine == run.Roster.Engine && run.EndUtc > unit.From && run.StartUtc < unit.To
            );
            if (beside is not null)
            {
                beside.Runs.Add(run);
                continue;
            }

            var stretch = new Stretch(StretchKind.Recorded, run.Roster.Engine, run.Roster.Source, run.Write.Number);
            stretch.Runs.Add(run);
            stretch.Note(run.StartUtc);
            stretch.Note(run.EndUtc);
            stretches.Add((placed.Add(key) ? figures[key].Aggregate(stretch, Add) : stretch, run.Number));
        }

        // A figure outlives the run that it came with.
        foreach (Statement said in figures.Where(each => !placed.Contains(each.Key)).SelectMany(each => each))
        {
            var engine = new EngineKey(Part.Type, said.Engine);
            bool isUnits = onUnits.Any(unit => unit.Engine == engine && said.Utc > unit.From && said.Utc < unit.To);
            Stretch alone = new Stretch(StretchKind.Recorded, engine, said.Source, said.Write.Number).With(said);
            foreach (
                string account in alone.Figures.Where(each => isUnits && each.Value.IsAssumed).Select(each => each.Key)
            )
            {
                alone.Figures.Remove(account);
            }

            stretches.Add((alone, said.AfterRun + 1));
        }

        return stretches
            .OrderBy(each => (each.Stretch.From, each.Number))
            .GroupBy(each => each.Stretch.From is null ? each.Stretch.Source : "", each => each.Stretch)
            .Select(series => WithoutRepeats([.. series]));
    }

    /// <summary>Of two figures for one moment, the larger counts.</summary>
    private Stretch Add(Stretch stretch, Statement said)
    {
        double Size(string name, Figure figure) => Accounts.First(each => each.Name == name).InCommon(figure);
        bool IsLarger(KeyValuePair<string, Figure> each) =>
            !stretch.Figures.TryGetValue(each.Key, out Figure? other)
            || other.IsAssumed
            || Size(each.Key, each.Value) > Size(each.Key, other);
        return stretch.With(said with { Utc = null, Figures = said.Figures.Where(IsLarger).ToDictionary() });
    }

    private IEnumerable<List<Stretch>> Cards()
    {
        static bool Repeats(Statement card, Statement said) =>
            said.IsUnits
            && card.Figures.All(each => said.Figures.GetValueOrDefault(each.Key)?.Consumed == each.Value.Consumed);
        return _said
            .Where(card => card.Kind == StatementKind.Card && !_said.Any(said => Repeats(card, said)))
            .Select(card => new List<Stretch> { Of(StretchKind.Card, card) });
    }

    private List<Stretch> Records() =>
        [
            .. _said
                .Where(said => said.Kind >= StatementKind.Declared)
                .OrderBy(said => (said.Utc, said.Number))
                .Select(said => Of(StretchKind.Record, said)),
        ];

    private Stretch Of(StretchKind kind, Statement said) =>
        new Stretch(kind, new EngineKey(Part.Type, said.Engine), "", said.Write.Number).With(said);

    /// <summary>
    /// A part is on an engine until it is removed, seen elsewhere or replaced, and owes each run in that time. A run
    /// that names another part is believed, unless a person's record of this one contradicts it.
    /// </summary>
    private void NotePassedRuns()
    {
        static bool IsPlace(Stretch each) =>
            each.From is not null && each.Said is not [{ Kind: StatementKind.Declared }];
        Stretch[] dated = [.. Series.SelectMany(series => series).Where(IsPlace).OrderBy(each => each.From)];
        foreach ((int i, Stretch stretch) in dated.Index())
        {
            bool isInstalled = stretch.Said is [{ Kind: StatementKind.Installed }];
            if (stretch.Kind == StretchKind.Record && !isInstalled)
            {
                continue;
            }

            DateTime?[] ends =
            [
                stretch.IsClosed ? stretch.To : null,
                dated.ElementAtOrDefault(i + 1)?.From,
                _evidence.Arrivals.AnyAfter(Part, stretch.Engine, stretch.From!.Value)?.Utc,
            ];
            stretch.Passed.AddRange(
                _evidence
                    .RunsOf(stretch.Engine, stretch.From.Value, ends.Min())
                    .Where(run => !run.Roster.Parts.Contains(Part))
                    .Where(run => isInstalled || run.Roster.Parts.All(other => other.Part != Part.Part))
                    .Where(run => !WasBookedBeside(run, stretch))
            );
        }
    }

    /// <summary>Two units or recorders may share an engine, each with its own parts.</summary>
    private bool WasBookedBeside(LedgerRun run, Stretch stretch) =>
        _evidence
            .RunsOf(stretch.Engine, run.StartUtc!.Value.AddSeconds(-run.DurationS), run.EndUtc)
            .Any(other => other.EndUtc > run.StartUtc && other.Roster.Parts.Contains(Part));
}
