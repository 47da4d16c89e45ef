using Olmos.Core.Tables;
using Olmos.Fleet.Ledger;
using Olmos.Units.Downloads;

namespace Olmos.Fleet.Lives;

/// <summary>
/// One account of one part through all its engines: its first declared life, all that it used since, and its
/// corrections. All of it is counted in the reference cycle of its latest statement.
/// </summary>
internal sealed class AccountLife
{
    public AccountLife(
        AccountKey key,
        Stint[] stints,
        Correction[] corrections,
        IReadOnlyDictionary<string, EngineTables> tables
    )
    {
        Key = key;
        Corrections = corrections;
        var references = new HashSet<CycleReport>();
        double AsItStands(CycleReport reference)
        {
            references.Add(reference);
            return 1;
        }

        Sum(stints, AsItStands, AsItStands);
        Latest = Current.InForce ?? Stints.Select(stint => stint.Latest).LastOrDefault(said => said is not null);

        // A download gives its present tables even for a part that was removed under earlier ones.
        bool IsOurs(string checksum) =>
            Rescaling.TableOf(tables.GetValueOrDefault(checksum), key.Part, key.Name) is { } table
            && CycleReport.Of(table) == Latest!.Reference;
        Tables = Latest is null
            ? ""
            : tables.Keys.Order(StringComparer.Ordinal).Prepend(Latest.Tables).FirstOrDefault(IsOurs) ?? "";
        Table = Rescaling.TableOf(tables.GetValueOrDefault(Tables), key.Part, key.Name);
        if (Table is not null && references.Count > 1)
        {
            double unscaled = Consumed;
            var factors = references.ToDictionary(
                reference => reference,
                reference => Rescaling.Factor(reference, tables[Tables], Table, unscaled)
            );
            Sum(
                stints,
                reference => factors[reference],
                reference => Rescaling.LeastFactor(reference, Table, unscaled)
            );
        }
    }

    public AccountKey Key { get; }

    public Stint[] Stints { get; private set; } = [];

    /// <summary>Where the part is, or was last.</summary>
    public Stint Current => StintOrder.Current(Stints);

    public Correction[] Corrections { get; }

    public Statement? Latest { get; }

    /// <summary>The checksum of the tables that the account last ran on; empty if the ledger lacks them.</summary>
    public string Tables { get; }

    public AccountTable? Table { get; }

    /// <summary>Only a lower bound unless <see cref="IsKnown"/>.</summary>
    public double Consumed { get; private set; }

    public bool IsKnown { get; private set; }

    public double? Released => Latest?.Released;

    /// <summary>Life that a later fitting declared and the ledger has no runs for. It is counted.</summary>
    public double DeclaredAbove { get; private set; }

    /// <summary>How far the latest fitting declared less than the ledger had. The ledger's life stands.</summary>
    public double DeclaredBelow { get; private set; }

    /// <summary>
    /// What a run that nobody measured books. The regime then is not known, but an area that has not reached
    /// propagation by now had not then.
    /// </summary>
    public double Estimate(double hours)
    {
        double least = AccountTable.IsCreep(Key.Name) ? 0 : AccountTable.StartStopCycles;
        double betaPerHour =
            Table is AreaTable area && !area.IsPropagating(Consumed)
                ? area.InitiationBetaPerHour
                : Latest?.BetaPerHour ?? 0;
        return Math.Max(least, hours * betaPerHour);
    }

    private void Sum(Stint[] stints, Func<CycleReport, double> factor, Func<CycleReport, double> leastFactor)
    {
        Array.ForEach(stints, stint => stint.Sum(Key, factor));
        double Scaled(Correction each) => each.Amount * (each.Amount < 0 ? leastFactor : factor)(each.Reference);
        (long Import, double Amount)[] amounts = [.. Corrections.Select(each => (each.Import, Scaled(each)))];
        double TakenAwayBefore(long import) =>
            -amounts.Where(each => each.Import < import && each.Amount < 0).Sum(each => each.Amount);
        Stints = StintOrder.Of(stints, TakenAwayBefore);
        (Consumed, IsKnown, DeclaredAbove, DeclaredBelow) = (0, false, 0, 0);

        // A correction speaks of the life that the ledger showed at the time, and not of what is declared later.
        ILookup<int, double> afterStint = amounts.ToLookup(
            each => Math.Max(0, Array.FindLastIndex(Stints, stint => stint.FirstImport < each.Import)),
            each => each.Amount
        );
        double corrected = 0;
        foreach ((int i, Stint stint) in Stints.Index())
        {
            if (stint.Opening is { } declared)
            {
                // A unit may have flown on beside a recorder, and a life declared with a recording cannot include that.
                double flownSince = stint.IsRecorded ? Stints.Take(i).Sum(earlier => earlier.UsedSince(stint.From)) : 0;
                corrected = Declare(declared + flownSince, corrected) ? corrected : 0;
            }

            Consumed = Math.Max(0, Consumed + stint.Used + afterStint[i].Sum());
            corrected += afterStint[i].Sum();
        }
    }

    /// <summary>
    /// Says whether the figure was carried over from a unit that knew nothing of the corrections since the last other
    /// figure.
    /// </summary>
    private bool Declare(double declared, double corrected)
    {
        double excess = declared - Consumed;
        bool isCarried = IsKnown && Math.Abs(excess + corrected) <= AccountReport.Rounding;
        DeclaredBelow = IsKnown && !isCarried ? Math.Max(0, -excess) : 0;
        if (!isCarried && excess > (IsKnown ? AccountReport.Rounding : 0))
        {
            DeclaredAbove += IsKnown ? excess : 0;
            Consumed = declared;
        }

        IsKnown = true;
        return isCarried;
    }
}
