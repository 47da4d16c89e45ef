namespace Olmos.Tests.Fleet.Posting;

/// <summary>A life as a person types it, with the uses that it includes.</summary>
internal sealed record Figure(string Account, double Cycles, Use[] Includes)
{
    public PartName Part => Includes[0].Part;

    public string[] Option => ["--consumed", $"{this}"];

    /// <summary>One for each account that some tables have at a position.</summary>
    public static Figure[] Of(IReadOnlyCollection<Use> uses, string position, Edition edition) =>
        [
            .. edition
                .AccountsOf(position)
                .Select(account => new Figure(
                    account,
                    Math.Round(Use.Sum(uses, account, edition.ReferenceMpa(account)), 1),
                    Marked([.. uses.Where(use => use.Account == account)])
                )),
        ];

    public static string Words(IEnumerable<Figure> figures) => $"with {string.Join(" ", figures)}";

    public bool IsIn(string[] command) => command.Contains($"{this}");

    public override string ToString() => $"{Account}={Cycles}";

    private static Use[] Marked(Use[] uses) =>
        uses.Any(use => use.Amount < 0) ? uses : [.. uses, uses[0] with { Day = Use.Uncorrected, Amount = 0 }];
}
