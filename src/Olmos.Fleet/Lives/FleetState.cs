using Olmos.Fleet.Ledger;

namespace Olmos.Fleet.Lives;

/// <summary>A part, followed by its serial number from engine to engine.</summary>
internal sealed record PartLife(string Part, string Serial, AccountLife[] Accounts)
{
    public Stint[] Stints => Fullest.Stints;

    /// <summary>Where it is, or was last.</summary>
    public Stint Current => Fullest.Current;

    public string Engine => Current.Engine;

    public bool IsFitted => Current.IsOpen;

    /// <summary>The account that has seen most of the part's life.</summary>
    private AccountLife Fullest => Accounts.MaxBy(account => account.Stints.Sum(stint => 1 + stint.Runs.Count))!;
}

/// <summary>
/// What a ledger's entries add up to. It does not depend on the order in which downloads were imported.
/// </summary>
internal sealed class FleetState
{
    public FleetState(LedgerContents contents)
    {
        Contents = contents;
        var places = contents
            .Rosters.SelectMany(roster =>
                roster.Accounts.Select((key, position) => (Key: key, Roster: roster, Position: position))
            )
            .ToLookup(place => place.Key);
        ILookup<AccountKey, Correction> corrections = contents.Corrections.ToLookup(correction => correction.Account);
        AccountLife? Life(AccountKey key)
        {
            IEnumerable<(LedgerRun, int)> RunsWith(string source) =>
                InOrder([
                    .. places[key]
                        .Where(place => place.Roster.Source == source)
                        .Select(place => place.Roster.Runs.Select(run => (run, place.Position))),
                ]);
            IEnumerable<Statement> StatementsOf(string source) =>
                contents
                    .Statements[key]
                    .Where(said => said.Source == source)
                    .OrderBy(said => (said.AfterRun, said.AfterAction, said.Kind));
            IEnumerable<string> sources = places[key]
                .Select(place => place.Roster.Source)
                .Concat(contents.Statements[key].Select(said => said.Source))
                .Distinct()
                .Order(StringComparer.Ordinal);
            Stint[] stints =
            [
                .. sources.SelectMany(source => Stint.Of(source, RunsWith(source), StatementsOf(source))),
            ];
            return stints.Length == 0 ? null : new AccountLife(key, stints, [.. corrections[key]], contents.Tables);
        }

        AccountKey[] keys =
        [
            .. contents
                .Statements.Select(group => group.Key)
                .Union(places.Select(group => group.Key))
                .Where(key => key.Serial.Length > 0),
        ];
        Accounts = keys.AsParallel().AsOrdered().Select(Life).OfType<AccountLife>().ToDictionary(life => life.Key);
        Parts =
        [
            .. Accounts
                .Values.GroupBy(life => (life.Key.Part, life.Key.Serial))
                .Select(group => new PartLife(
                    group.Key.Part,
                    group.Key.Serial,
                    [.. group.OrderBy(life => life.Key.Name, StringComparer.Ordinal)]
                ))
                .OrderBy(part => part.Part, StringComparer.Ordinal)
                .ThenBy(part => part.Serial, StringComparer.Ordinal),
        ];
        ILookup<string, LedgerRoster> bySource = contents.Rosters.ToLookup(roster => roster.Source);
        Gaps = [.. contents.Readouts.SelectMany(readout => GapsOf(readout, bySource[readout.Source]))];
    }

    public LedgerContents Contents { get; }

    public Dictionary<AccountKey, AccountLife> Accounts { get; }

    public PartLife[] Parts { get; }

    public Gap[] Gaps { get; }

    public static FleetState Of(LedgerFile ledger) => new(new LedgerContents(ledger));

    public static FleetState Read(string path, Action<double>? progress = null) =>
        new(LedgerFile.Use(path, ledger => new LedgerContents(ledger, progress)));

    private static IEnumerable<(LedgerRun Run, int Position)> InOrder(
        IEnumerable<(LedgerRun Run, int Position)>[] lists
    ) => lists is [var only] ? only : lists.SelectMany(list => list).OrderBy(each => each.Run.Number);

    private static IEnumerable<Gap> GapsOf(Readout readout, IEnumerable<LedgerRoster> rosters)
    {
        IEnumerable<int> numbers = rosters.SelectMany(roster => roster.Runs).Select(run => run.Number).Order();
        int next = readout.FirstRun;
        foreach (int number in numbers.Append(readout.RunCount + 1))
        {
            if (number > next)
            {
                yield return new Gap(readout.Source, readout.Engine, next, number - 1);
            }

            next = Math.Max(next, number + 1);
        }
    }
}
