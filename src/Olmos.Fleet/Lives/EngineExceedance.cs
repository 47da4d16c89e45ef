using Olmos.Fleet.Ledger;
using Olmos.Flights.Reports;
using Olmos.Flights.Runs;

namespace Olmos.Fleet.Lives;

/// <summary>An exceedance in a run that counts.</summary>
internal sealed record EngineExceedance(LedgerRun Run, ExceedanceReport Report, string? File)
{
    /// <summary>Without the engine and the entry, so a settlement outlasts a renaming or a rebooking.</summary>
    public string FindingId { get; } =
        Finding.IdOf(Run.Roster.Source, Run.Number, Report.Limit, Report.StartS, Report.DurationS, Report.Peak);

    /// <summary>The day of its run or, without one, the file.</summary>
    public string When => Run.StartUtc is { } utc ? $"{utc:yyyy-MM-dd}" : File ?? "";

    public string Peak => $"{Report.Peak:0.#} {Unit}";

    public string Duration => $"{(Report.IsCutShort == true ? "at least " : "")}{Report.DurationS:0.#} s";

    /// <summary>The highest level whose time was passed.</summary>
    public string Level =>
        Report.Levels[Report.Level] is var level && level.AllowedS > 0
            ? $"{level.BeyondS:0.#} s {Side} {level.Value:0.#} {Unit}, where {level.AllowedS:0.#} s are allowed"
            : $"{Side} {level.Value:0.#} {Unit}, which is never allowed";

    private string Unit => ShownUnit.Symbol(Report.Unit);

    private string Side => Report.IsLow ? "below" : "above";

    /// <summary>In order of source, run and time.</summary>
    public static EngineExceedance[] AllOf(Journal journal) =>
        [
            .. journal
                .OfRuns<RunExceedances>()
                .SelectMany(
                    each => each.Entry.Exceedances,
                    (each, one) => new EngineExceedance(each.Run, one, each.Entry.File)
                ),
        ];

    public Finding AsFinding() =>
        new(
            FindingId,
            Sources.Subject(Run.Roster.Engine.Serial, Run.Roster.Source),
            $"{(Run.Roster.IsRecorded ? "Recorded run" : "Run")} {Run.Number}"
                + (When.Length > 0 ? $" ({When})" : "")
                + $" exceeded {Report.Limit}: {Report.Signal} reached {Peak}, and was {Level}.",
            "Do what the engine's manual asks for, and settle this with what was done."
        )
        {
            IsExceedance = true,
        };

    /// <summary>The run booked to the part or, where it knew of none there, the dates allow it.</summary>
    public bool Concerns(PartLife part) =>
        Run.Roster.Parts.FirstOrDefault(each => each.Part == part.Key.Part) is { } booked
            ? booked == part.Key
            : part.Installations.Any(each =>
                each.Engine.Length > 0
                && new EngineKey(part.Key.Type, each.Engine) == Run.Roster.Engine
                && (Run.StartUtc is null || each.Covers(Run.StartUtc))
            );
}
