using Olmos.Fleet.Ledger;
using Olmos.Flights.Runs;

namespace Olmos.Fleet.Lives;

/// <summary>An exceedance in a run that counts.</summary>
internal sealed record EngineExceedance(LedgerRun Run, ExceedanceReport Report)
{
    /// <summary>It leaves out the engine's name and the entry, so a settlement outlasts a renaming or a rebooking.</summary>
    public string FindingId { get; } =
        Finding.IdOf(Run.Roster.Source, Run.Number, Report.Limit, Report.StartS, Report.DurationS, Report.Peak);

    public string Peak => $"{Report.Peak:0.#} {Report.Unit}";

    public string Duration => $"{(Report.IsCutShort == true ? "at least " : "")}{Report.DurationS:0.#} s";

    /// <summary>The highest level whose time was passed.</summary>
    public string Level =>
        Report.Levels[Report.Level] is var level && level.AllowedS > 0
            ? $"{level.BeyondS:0.#} s {Side} {level.Value:0.#} {Report.Unit}, where {level.AllowedS:0.#} s are allowed"
            : $"{Side} {level.Value:0.#} {Report.Unit}, which is never allowed";

    private string Side => Report.IsLow ? "below" : "above";

    /// <summary>In order of source, run and time.</summary>
    public static EngineExceedance[] AllOf(Journal journal) =>
        [
            .. journal
                .OfRuns<RunExceedances>()
                .SelectMany(each => each.Entry.Exceedances, (each, one) => new EngineExceedance(each.Run, one)),
        ];

    public Finding AsFinding() =>
        new(
            FindingId,
            Sources.Subject(Run.Roster.Engine.Serial, Run.Roster.Source),
            $"{(Run.Roster.IsRecorded ? "Recorded run" : "Run")} {Run.Number}"
                + (Run.StartUtc is null ? "" : $" of {Run.StartUtc:yyyy-MM-dd}")
                + $" exceeded {Report.Limit}: {Report.Signal} reached {Peak}, and was {Level}.",
            "Do what the engine's manual asks for, and settle this with what was done."
        )
        {
            IsExceedance = true,
        };

    /// <summary>The run booked to the part or, where it knew of none in that place, the dates put the part there.</summary>
    public bool Concerns(PartLife part) =>
        Run.Roster.Parts.FirstOrDefault(each => each.Part == part.Key.Part) is { } booked
            ? booked == part.Key
            : part.Installations.Any(each =>
                each.Engine.Length > 0
                && new EngineKey(part.Key.Type, each.Engine) == Run.Roster.Engine
                && (Run.StartUtc is null || each.Covers(Run.StartUtc))
            );
}
