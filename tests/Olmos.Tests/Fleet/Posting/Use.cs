namespace Olmos.Tests.Fleet.Posting;

/// <summary>Life that an account truly used: before the story, in a flight, or as a correction says.</summary>
/// <param name="Day">Tells it from the account's other uses.</param>
/// <param name="Part">The part.</param>
/// <param name="Account">The account.</param>
/// <param name="Amount">In reference cycles.</param>
/// <param name="ReferenceMpa">Their peak stress.</param>
internal sealed record Use(int Day, PartName Part, string Account, double Amount, double ReferenceMpa)
{
    public const int BeforeTheStory = -1;

    /// <summary>The day of a use of nothing, which marks a figure from which no correction has been taken.</summary>
    public const int Uncorrected = -2;

    /// <summary>Each is converted once. Life that was used is scaled up for a milder cycle, and never down.</summary>
    public static double Sum(IEnumerable<Use> uses, string account, double referenceMpa) =>
        uses.Where(use => use.Account == account)
            .Sum(use =>
                Math.Max(
                    use.Amount > 0 ? use.Amount : double.MinValue,
                    use.Amount * Edition.Worth(account, use.ReferenceMpa, referenceMpa)
                )
            );
}
