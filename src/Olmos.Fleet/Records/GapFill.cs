using Olmos.Core.Runs;
using Olmos.Fleet.Books;
using Olmos.Fleet.Ledger;
using Olmos.Fleet.Lives;
using Olmos.Fleet.Posting;
using Olmos.Flights.Runs;
using Olmos.Input;

namespace Olmos.Fleet.Records;

/// <summary>A gap, and the flight hours that each of its runs was given.</summary>
internal sealed record FilledGap(Gap Gap, double HoursPerRun);

/// <summary>
/// Books a β estimate for each run of a gap, to the parts that were fitted then. A real run imported later voids its
/// fill.
/// </summary>
/// <param name="change">Takes the entries.</param>
/// <param name="hoursPerRun">Flight hours. Null takes the mean of that unit's flights.</param>
internal sealed class GapFill(LedgerChange change, double? hoursPerRun)
{
    public const string Flag = "gap_filled";
    public const int MostRuns = 100_000;

    private readonly FleetState _fleet = change.Fleet;

    public FilledGap[] OfGaps(Readout[] units) =>
        [.. units.SelectMany(unit => _fleet.Sources.Gaps[unit.Source].Where(gap => !gap.IsCovered), Fill)];

    /// <summary>
    /// For flights after a dead unit's last download. It may not have seen them at all, so they get no run numbers,
    /// and are booked as a correction. Nothing says which of them came before a change of parts, so each part gets all.
    /// </summary>
    public FilledGap OfLostRuns(Readout[] units, int count)
    {
        bool IsInUse(Readout unit) =>
            _fleet.Parts.Any(part => part.IsFitted && part.Installations[^1].Units.LastOrDefault() == unit.Source);
        Readout[] dead = units.Length > 1 ? [.. units.Where(unit => !IsInUse(unit))] : units;
        if (dead is not [var only])
        {
            throw new InputException(
                units.Length == 0
                    ? "the ledger has no unit on that engine; book its lost flights with 'olmos fleet correct'"
                    : $"name the unit in place of the engine: {string.Join(" or ", units.Select(unit => unit.Source))}"
            );
        }

        if (_fleet.Corrections.FirstOrDefault(each => each.LostBy == only.Source) is { } earlier)
        {
            throw new InputException(
                $"the lost runs of unit {only.Source} are filled already; void import {earlier.Write.Number} first"
            );
        }

        double hours = Hours(only);
        var evidence = new Evidence(_fleet.Journal);
        IEnumerable<PartLife> fitted = PartsOf(only)
            .Where(part => UnitStretches.Of(evidence, part.Key, only.Source) is [.., { IsClosed: false }])
            .Union(
                _fleet
                    .On(only.Engine)
                    .Where(each => evidence.WasThereUnseen(only, only.Engine, each.From, each.Until))
                    .Select(each => _fleet.Find(each.Part)!)
            );
        change.Writer.Begin($"fill of {count} lost runs of {hours:0.00} h");
        foreach (AccountLife life in fitted.SelectMany(part => part.Accounts))
        {
            change.Writer.Add(
                new Correction(life.Part, life.Name, count * life.Estimate(hours), life.Reference, LostBy: only.Source)
            );
        }

        return new FilledGap(new Gap(only.Source, only.Engine.Serial, only.RunCount + 1, only.RunCount + count), hours);
    }

    private static bool Covers(Stretch stretch, int number) =>
        number > (stretch.Said is [{ Kind: StatementKind.Fitted } fitted, ..] ? fitted.AfterRun : 0)
        && (!stretch.IsClosed || number <= stretch.Said[^1].AfterRun);

    private IEnumerable<LedgerRun> RunsOf(Readout unit) =>
        _fleet.Sources.BySource[unit.Source].SelectMany(each => each.Runs);

    private IEnumerable<PartLife> PartsOf(Readout unit) =>
        _fleet.Parts.Where(part => part.Installations.Any(each => each.Units.Contains(unit.Source)));

    private double Hours(Readout unit) =>
        hoursPerRun
        ?? RunsOf(unit).Where(run => !run.IsFill && run.Hours > 0).Average(run => (double?)run.Hours)
        ?? throw new InputException(
            $"the ledger has no flight of engine {Spelling.Quote(unit.Engine.Serial)} to take the hours from; "
                + "give --hours"
        );

    private FilledGap Fill(Readout unit, Gap gap)
    {
        if (gap.Count > MostRuns)
        {
            throw new InputException(
                $"a gap of {gap.Count:N0} runs is over the limit of {MostRuns:N0}; book it with 'olmos fleet correct'"
            );
        }

        double hours = Hours(unit);
        var evidence = new Evidence(_fleet.Journal);
        (PartLife Part, Stretch[] Stretches)[] parts =
        [
            .. PartsOf(unit).Select(part => (part, Joined(UnitStretches.Of(evidence, part.Key, unit.Source)))),
        ];
        var run = new RunReport(RunStatus.Estimated, RunStart.Cold, 3600 * hours, 3600 * hours, [Flag], []);
        foreach (
            int number in Enumerable
                .Range(gap.First, gap.Count)
                .Except(RunsOf(unit).Select(each => each.Number))
                .Skip(gap.Recorded.Length)
        )
        {
            AccountLife[] fitted =
            [
                .. parts
                    .Where(each => each.Stretches.Any(one => Covers(one, number)))
                    .SelectMany(each => each.Part.Accounts),
            ];
            Column[] columns =
            [
                .. fitted.Select(life => new Column(life.Part.Part, life.Part.Serial, life.Name, life.Reference)),
            ];
            byte[] damage = LedgerWriter.DamageOf(
                fitted.Select(life => new AreaReport(Regime.Initiation, life.Estimate(hours), ""))
            );
            long roster = change.Writer.Roster(new RosterEntry(unit.Source, unit.Engine, "", columns));
            change.Writer.AddRun(roster, unit.Source, number, run, damage, isFill: true);
        }

        return new FilledGap(gap, hours);
    }

    /// <summary>A change of engine is no removal, so the stretches on either side of one are taken together.</summary>
    private static Stretch[] Joined(List<Stretch> stretches)
    {
        for (int i = stretches.Count - 1; i > 0; i--)
        {
            if (stretches[i].GoesOn)
            {
                stretches[i - 1].Said.AddRange(stretches[i].Said);
                stretches[i - 1].IsClosed = stretches[i].IsClosed;
            }
        }

        return [.. stretches.Where(each => !each.GoesOn)];
    }
}
