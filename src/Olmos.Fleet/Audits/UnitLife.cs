using Olmos.Core.Tables;
using Olmos.Fleet.Ledger;
using Olmos.Fleet.Lives;
using Olmos.Units.Downloads;

namespace Olmos.Fleet.Audits;

/// <summary>The life that a unit held for an account before one of its runs, whatever the ledger makes of it.</summary>
internal static class UnitLife
{
    public static double Before(FleetState fleet, LedgerRun run, int column, AccountTable table)
    {
        var part = new PartKey(run.Roster.Engine.Type, table.Part, run.Roster.Columns[column].Serial);
        Scale? scale = fleet.Find(part)?.Accounts.FirstOrDefault(life => life.Name == table.Name)?.Scale;
        Statement[] said =
        [
            .. fleet
                .Journal.Live<Statement>()
                .Where(each =>
                    each.Part == part && each.Source == run.Roster.Source && each.Figures.ContainsKey(table.Name)
                )
                .OrderBy(each => (each.AfterRun, each.AfterAction)),
        ];
        LedgerRun[] Between(int after, int through) =>
            [
                .. fleet
                    .Sources.ByPart[part]
                    .Where(roster => roster.Source == run.Roster.Source && roster.ColumnOf(table.Part, table.Name) >= 0)
                    .SelectMany(roster => roster.KnownRuns)
                    .Where(each => !each.IsFill && each.Number > after && each.Number <= through)
                    .OrderBy(each => each.Number),
            ];
        double Damage(LedgerRun each) => each.Damage(each.Roster.ColumnOf(table.Part, table.Name));
        var cycle = CycleReport.Of(table);

        // Counted on from the figure before it, as the unit did, unless runs are missing or the tables changed.
        if (said.LastOrDefault(each => each.AfterRun < run.Number) is { } before)
        {
            (Figure figure, LedgerRun[] runs) = (before.Figures[table.Name], Between(before.AfterRun, run.Number - 1));
            if (
                runs.Length == run.Number - 1 - before.AfterRun
                && runs.All(each => each.Roster.Tables == run.Roster.Tables)
            )
            {
                double start =
                    figure.Consumed * (scale?.Up(figure.Reference, cycle, figure.Consumed, run.Roster.Tables) ?? 1);
                return runs.Aggregate(start, (sum, each) => sum + Damage(each));
            }
        }

        if (said.FirstOrDefault(each => each.AfterRun >= run.Number) is not { } after)
        {
            return 0;
        }

        Figure last = after.Figures[table.Name];
        double Factor(CycleReport? from) => scale?.Up(from, last.Reference, last.Consumed) ?? 1;
        double since = Between(run.Number - 1, after.AfterRun)
            .Sum(each => Damage(each) * Factor(each.Roster.ReferenceOf(each.Roster.ColumnOf(table.Part, table.Name))));
        return Math.Max(0, last.Consumed - since) / Factor(cycle);
    }
}
