using Olmos.Fleet.Ledger;
using Olmos.Fleet.Lives;
using Olmos.Flights.Runs;
using Olmos.Reports;

namespace Olmos.Fleet.Reports;

/// <summary>One entry of a part's journal.</summary>
/// <param name="Entry">Its number, by which it can be voided.</param>
/// <param name="Kind">What it is, in a word.</param>
/// <param name="Utc">When it happened, if a clock said.</param>
/// <param name="What">In words.</param>
/// <param name="Amounts">By account, in the reference cycle in force. A void entry's are in no total.</param>
/// <param name="Totals">After it.</param>
/// <param name="Import">The write that it came with.</param>
/// <param name="Void">Null while it counts.</param>
internal sealed record JournalLine(
    long Entry,
    string Kind,
    DateTime? Utc,
    string What,
    Dictionary<string, double> Amounts,
    Dictionary<string, double> Totals,
    Write Import,
    VoidNote? Void
);

/// <summary>A part's entries in the order in which they happened, with a running total.</summary>
internal sealed class PartJournal
{
    private readonly PartLife _part;
    private readonly Dictionary<string, double> _totals;

    /// <param name="fleet">The ledger.</param>
    /// <param name="part">One of its parts.</param>
    /// <param name="withOutdated">Also lists the openings and unexplained entries that later ones replaced.</param>
    public PartJournal(FleetState fleet, PartLife part, bool withOutdated)
    {
        _part = part;
        _totals = part.Accounts.ToDictionary(life => life.Name, _ => 0.0);
        IEnumerable<Booking> bookings = withOutdated ? fleet.Journal.All<Booking>() : fleet.Journal.Live<Booking>();
        ILookup<int, Booking> bySteps = bookings
            .Where(each => each.Part == part.Key)
            .OrderBy(each => (each.Kind, each.Account, each.Number))
            .ToLookup(each => Math.Min(each.Step, 2 * part.Installations.Length));
        var voids = part.Rosters.SelectMany(roster => roster.Struck).ToDictionary(each => each.Run, each => each.By);
        Func<LedgerRun, double>[] damage = [.. part.Accounts.Select(life => life.RunDamage())];
        foreach (
            (Installation installation, List<LedgerRun> runs) in part.Installations.Zip(
                part.RunsByInstallation(withStruck: true)
            )
        )
        {
            AddAll(bySteps[2 * installation.Index]);
            if (installation.Engine.Length > 0 || runs.Count > 0)
            {
                Add(installation, "installed", installation.From, $"On engine {installation.Engine}", []);
            }

            foreach (LedgerRun run in runs)
            {
                var amounts = part.Accounts.Zip(damage).ToDictionary(each => each.First.Name, each => each.Second(run));
                Add(
                    new(
                        run.Entry,
                        run.IsFill ? "fill" : "run",
                        run.StartUtc,
                        Words(run),
                        amounts,
                        [],
                        run.Write,
                        VoidNote.Of(voids.GetValueOrDefault(run))
                    )
                );
            }

            AddAll(bySteps[2 * installation.Index + 1]);
            if (!installation.IsOpen)
            {
                Add(installation, "ended", installation.Until, PartSheets.Words(installation.Ending), []);
            }
        }

        AddAll(bySteps[2 * part.Installations.Length]);
        foreach (Correction each in fleet.Journal.All<Correction>().Where(each => each.Part == part.Key))
        {
            Add(
                each,
                "correction",
                each.Write.Utc,
                $"Correction: {each.Write.Reason}",
                InForce(each.Account, each.Amount, each.Reference)
            );
        }

        Records = [.. PartRecords.Of(fleet.Journal, part.Key)];
    }

    public List<JournalLine> Lines { get; } = [];

    public PartRecord[] Records { get; }

    public Sheet Sheet()
    {
        string[] areas = [.. _part.Accounts.Select(life => life.Name)];
        string[] Row(JournalLine line) =>
            [
                $"{line.Entry}",
                $"{line.Utc:yyyy-MM-dd HH:mm}",
                line.Void is null ? line.What : $"{line.What} ({line.Void})",
                .. areas.SelectMany(area =>
                    line.Amounts.TryGetValue(area, out double amount)
                        ? line.Void is null
                            ? [Figures.Cycles(amount), Figures.Cycles(line.Totals[area])]
                            : new[] { $"({Figures.Cycles(amount)})", "" }
                        : ["", ""]
                ),
                $"{line.Import.Number}",
                line.Import.Author,
            ];
        return new Sheet(
            "Entries",
            [">Entry", "Date", "What", .. areas.SelectMany(area => new[] { $">{area}", ">Total" }), ">Import", "By"],
            [.. Lines.Select(Row)]
        );
    }

    private static string Words(LedgerRun run) =>
        (
            run.IsFill ? "Fill for run "
            : run.Roster.IsRecorded ? "Recorded run "
            : "Run "
        )
        + $"{run.Number}, {run.Hours:0.00} h"
        + (
            run.IsFill || run.Flags.Length == 0 ? ""
            : run.IsEstimated ? ", estimated"
            : ", flagged"
        );

    private Dictionary<string, double> InForce(string account, double amount, Units.Downloads.CycleReport cycle) =>
        _part
            .Accounts.Where(life => life.Name == account)
            .ToDictionary(life => life.Name, life => life.InForce(amount, cycle));

    private void AddAll(IEnumerable<Booking> bookings)
    {
        foreach (Booking each in bookings)
        {
            Add(
                each,
                FlagNames.Name(each.Kind),
                null,
                $"{each.Kind}: {each.Note}",
                InForce(each.Account, each.Amount, each.Reference)
            );
        }
    }

    private void Add(Entry entry, string kind, DateTime? utc, string what, Dictionary<string, double> amounts) =>
        Add(new(entry.Number, kind, utc, what, amounts, [], entry.Write, VoidNote.Of(entry.VoidedBy)));

    private void Add(JournalLine line)
    {
        foreach ((string area, double amount) in line.Amounts.Where(_ => line.Void is null))
        {
            _totals[area] += amount;
        }

        Lines.Add(line with { Totals = new(_totals) });
    }
}
