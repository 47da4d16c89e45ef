using Olmos.Cli.Common;
using Olmos.Fleet.Books;
using Olmos.Fleet.Ledger;
using Olmos.Fleet.Lives;
using Olmos.Reports;

namespace Olmos.Cli.Fleet;

/// <summary>Prints what a write changed.</summary>
internal static class OutcomeView
{
    private const int MostLives = 200;
    private const int MostFindings = 40;

    public static void Print(Terminal terminal, Outcome outcome)
    {
        if (outcome.Lives.Length > 0)
        {
            bool hasCounters = outcome.Lives.Any(life => (life.After ?? life.Before)!.CountedIn is not null);
            terminal.Table(
                [
                    "Part",
                    "Serial",
                    "Engine",
                    hasCounters ? "Account" : "Area",
                    ">Before",
                    ">After",
                    ">Change",
                    ">Released",
                    ">Life left",
                ],
                outcome.Lives.Take(MostLives).Select(life => Row(life, outcome.HasSeveralTypes))
            );
        }

        foreach (LifeChange life in outcome.Lives.Take(MostLives).Where(IsRecounted))
        {
            terminal.Line(
                $"'{life.Area}' of {life.Serial} was counted in {life.Before!.ReferenceCycle!.Text()}, "
                    + $"and is now in {life.After!.ReferenceCycle!.Text()}."
            );
        }

        string numbers =
            outcome.Writes.Length > 1
                ? $"s {outcome.Writes[0].Number} to {outcome.Writes[^1].Number}"
                : $" {outcome.Writes.FirstOrDefault()?.Number}";
        terminal.Line(
            (outcome.Lives.Length == 0 ? "No life changes. " : "")
                + (
                    outcome.Lives.Length > MostLives
                        ? $"These are {MostLives} of {outcome.Lives.Length:N0} accounts; --json lists all. "
                        : ""
                )
                + (
                    outcome.IsPreview ? "This is a preview: nothing was written."
                    : outcome.Writes.Length == 0 ? "Nothing was written."
                    : $"Entered as import{numbers}."
                )
        );
        Print(terminal, outcome.Findings);
    }

    public static void Print(Terminal terminal, Finding[] findings)
    {
        terminal.Warn(
            findings.Take(MostFindings).Select(each => $"{each.Subject}: {each.What} {each.Advice} [{each.Id}]")
        );
        if (findings.Length > MostFindings)
        {
            terminal.Warn($"there are {findings.Length - MostFindings} more findings in 'olmos fleet check'");
        }
    }

    private static bool IsRecounted(LifeChange life) =>
        life is { Before: { } before, After: { } after }
        && !Scale.AreAlike(before.ReferenceCycle, after.ReferenceCycle);

    private static string[] Row(LifeChange life, bool withType)
    {
        static string Used(LifeThen? then) =>
            then is null ? "" : (then.IsKnown ? "" : "over ") + Figures.Cycles(then.Consumed);
        string FromTo(Func<LifeThen, string> text) =>
            string.Join(" > ", new[] { life.Before, life.After }.OfType<LifeThen>().Select(text).Distinct());
        double? change = life.After?.Consumed - life.Before?.Consumed;
        return
        [
            life.Part,
            withType ? $"{life.Serial} ({life.Type})" : life.Serial,
            FromTo(then => then.Place),
            life.Area,
            Used(life.Before),
            life.After is null ? "gone" : Used(life.After),
            change is { } by && Math.Abs(by) > 1e-9 * life.After!.Consumed
                ? (by > 0 ? "+" : "") + Figures.Cycles(by)
                : "",
            FromTo(then => $"{then.Released:N1}"),
            life.After is { } now ? Figures.ShareLeft(now.IsKnown ? 1 - now.Consumed / now.Released : null) : "",
        ];
    }
}
