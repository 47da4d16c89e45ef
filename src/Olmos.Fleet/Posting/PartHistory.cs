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
                .Union(_rosters.Where(roster => roster.Runs.Count > 0).SelectMany(roster => roster.AccountsOf(part)))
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
        Stretch[] onUnits = [.. units.SelectMany(unit => unit)];
        List<Stretch>[] recorded = [.. Recorded(onUnits)];
        foreach (PartAccount account in Accounts)
        {
            Array.ForEach(units, unit => new UnitFigures(evidence, account, Findings).Check(unit));
        }

        Series = [.. units.Concat(recorded).Concat(Cards(onUnits)).Append(Records()).Where(series => series.Count > 0)];
        new PassedRuns(evidence, part, [.. Series.SelectMany(series => series)]).Note();
        NoteFlownSince();
    }

    public PartKey Part { get; }

    public PartAccount[] Accounts { get; }

    /// <summary>The stretches, in lists whose own order is certain.</summary>
    public List<Stretch>[] Series { get; }

    public List<Finding> Findings { get; } = [];

    /// <summary>A run follows its figure at once. Undated runs of one import were flown one after the other.</summary>
    private static List<Stretch> Tied(List<Stretch> series)
    {
        foreach ((Stretch before, Stretch stretch) in series.Zip(series.Skip(1)))
        {
            stretch.GoesOn = stretch.From == before.From && (before.Runs.Count == 0 || stretch.Write == before.Write);
        }

        return series;
    }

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

    /// <summary>
    /// One series of all the dated runs, and one for each engine's undated runs as they were imported.
    /// </summary>
    private IEnumerable<List<Stretch>> Recorded(Stretch[] onUnits)
    {
        var stretches = new List<(Stretch Stretch, int Number)>();
        var starts = new Dictionary<(string Source, int Number), DateTime?>();
        foreach (LedgerRun run in _rosters.Where(roster => roster.IsRecorded).SelectMany(roster => roster.Runs))
        {
            starts[(run.Roster.Source, run.Number)] = run.StartUtc;
            Stretch? beside = onUnits.FirstOrDefault(unit =>
                unit.Engine == run.Roster.Engine && run.EndUtc > unit.From && run.StartUtc < unit.To
            );
            Stretch stretch = beside
                ?? new(StretchKind.Recorded, run.Roster.Engine, run.Roster.Source, run.Write.Number);
            stretch.Runs.Add(run);
            if (beside is null)
            {
                stretch.Note(run.StartUtc);
                stretch.Note(run.EndUtc);
                stretches.Add((stretch, run.Number));
            }
        }

        // A figure goes just before its run, or before the one that superseded that, and outlives both.
        foreach (Statement said in _said.Where(said => said.Kind == StatementKind.BeforeRun))
        {
            DateTime? utc = starts.GetValueOrDefault((said.Source, said.AfterRun + 1), said.Utc);
            var stretch = new Stretch(
                StretchKind.Recorded,
                new(Part.Type, said.Engine),
                said.Source,
                said.Write.Number
            );
            stretches.Add((stretch.With(said with { Utc = utc }), said.AfterRun + 1));
        }

        // Of two figures for one moment the smaller comes first, so that the difference shows.
        static double Size(Stretch each) =>
            each.Figures.Values.Sum(figure => figure.IsAssumed ? 1e30 : figure.Consumed);
        return stretches
            .OrderBy(each => (each.Stretch.From, each.Number, each.Stretch.Runs.Count, Size(each.Stretch)))
            .GroupBy(each => each.Stretch.From is null ? each.Stretch.Source : "", each => each.Stretch)
            .Select(series => WithoutRepeats(Tied([.. series])));
    }

    /// <summary>
    /// A unit's stretch is taken whole, so a figure from the middle of it is compared at its end. A run without a date
    /// is from before a figure only if the ledger or a download had it by then.
    /// </summary>
    private void NoteFlownSince()
    {
        Stretch[] all = [.. Series.SelectMany(series => series)];
        Stretch[] flown = [.. all.Where(each => each.Kind == StretchKind.Unit || each.From is null)];
        foreach (Stretch figure in all.Where(each => each.IsPersons && each.HasFigures))
        {
            bool IsLater(LedgerRun run) =>
                figure.From is null ? !run.Roster.IsRecorded && run.Write.Number > figure.Write
                : run.StartUtc is not null ? run.StartUtc >= figure.From
                : run.Roster.IsRecorded ? run.Write.Utc > figure.From
                : run.Number > _evidence.RunsReadBy(run.Roster.Source, figure.From);
            figure.FlownSince.AddRange(
                flown
                    .Where(each => each.Engine == figure.Engine || figure.Engine.Serial.Length == 0)
                    .SelectMany(each => each.Runs.Where(run => !run.IsFill && IsLater(run)), (each, run) => (each, run))
            );
        }
    }

    /// <summary>A card that a unit's figures repeat only tells since when the ledger has known them.</summary>
    private List<List<Stretch>> Cards(Stretch[] onUnits)
    {
        var series = new List<List<Stretch>>();
        foreach (Statement card in _said.Where(said => said.Kind == StatementKind.Card))
        {
            bool Repeats(Statement said) =>
                card.Figures.All(each => said.Figures.GetValueOrDefault(each.Key)?.Consumed == each.Value.Consumed);
            Stretch[] repeating = [.. onUnits.Where(unit => unit.Said.Exists(Repeats))];
            Array.ForEach(repeating, unit => unit.Write = Math.Min(unit.Write, card.Write.Number));
            series.AddRange(
                repeating.Length == 0
                    ?
                    [
                        [Of(StretchKind.Card, card)],
                    ]
                    : []
            );
        }

        return series;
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
}
