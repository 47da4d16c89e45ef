using Olmos.Core.Tables;
using Olmos.Fleet.Ledger;
using Olmos.Units.Downloads;

namespace Olmos.Fleet.Posting;

/// <summary>Finds the reference cycle and the released life that are in force for each account of a part.</summary>
internal sealed class Bases(Evidence evidence, List<Stretch> order)
{
    /// <summary>Also gives the life that the tables in force release by themselves.</summary>
    public (AccountBasis Basis, double Offered) Of(AccountTally tally)
    {
        PartAccount account = tally.Account;
        Limit[] limits = evidence.Limits.For(account.Part, account.Name, account.References);
        (Figure? figure, string tables) = InForce(account, limits);
        CycleReport cycle = figure?.Reference ?? account.Common;
        tables = account.Scale.TablesWith(cycle, tables);
        double? released = limits.Min(each =>
            (double?)each.Released * account.Scale.Least(each.Reference, cycle, each.Released, tables)
        );
        return (
            new(account.Part, account.Name, tally.IsKnown, cycle, tables, figure?.BetaPerHour ?? 0, released),
            figure?.Released ?? 0
        );
    }

    /// <summary>
    /// The tables that the part's last unit held. Those of a recording are only what someone named, so a harsher
    /// reference cycle, in which the same life is a smaller number, comes with them only after a release.
    /// </summary>
    private (Figure? Figure, string Tables) InForce(PartAccount account, Limit[] limits)
    {
        (Figure? inForce, string checksum) = (null, "");
        void Offer(Figure? figure, string tables, bool isUnits)
        {
            bool holds =
                figure is not null
                && (
                    isUnits
                    || inForce is null
                    || !account.Scale.IsMilder(inForce.Reference, figure.Reference)
                    || limits.All(limit => limit.Reference != inForce.Reference)
                );
            (inForce, checksum) = holds ? (figure, tables) : (inForce, checksum);
        }

        LedgerRoster? last = null;
        foreach (Stretch stretch in order)
        {
            foreach (Statement said in stretch.Said.Where(said => said.IsUnits || inForce is null))
            {
                Offer(said.Figures.GetValueOrDefault(account.Name), said.Tables, said.IsUnits);
            }

            if (stretch is { Kind: StretchKind.Recorded, Runs: [var run] } && run.Roster != last)
            {
                AccountTable? table = account.ColumnIn(run) is >= 0 and var at ? run.Roster.TableOf(at) : null;
                Offer(table is null ? null : Figure.Of(table, 0), run.Roster.Tables, isUnits: false);
            }

            last = stretch.Kind == StretchKind.Recorded ? stretch.Runs.FirstOrDefault()?.Roster : null;
        }

        return (inForce, checksum);
    }
}
