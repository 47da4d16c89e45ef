using Olmos.Fleet.Ledger;

namespace Olmos.Fleet.Posting;

/// <summary>Finds the runs in which a part was fitted, and which booked nothing to it.</summary>
internal sealed class PassedRuns(Evidence evidence, PartKey part, Stretch[] stretches)
{
    public void Note()
    {
        NoteByDates();
        foreach (Stretch unit in stretches.Where(each => each.Kind == StretchKind.Unit))
        {
            NoteRunsOfSuccessor(unit);
        }
    }

    /// <summary>
    /// A part is on an engine until it is removed, seen elsewhere or replaced, and owes each run in that time. A run
    /// that names another part is believed, unless a person's record of this one contradicts it.
    /// </summary>
    private void NoteByDates()
    {
        static bool IsPlace(Stretch each) =>
            each.From is not null && each.Said is not [{ Kind: StatementKind.Declared or StatementKind.BeforeRun }];
        Stretch[] dated = [.. stretches.Where(IsPlace).OrderBy(each => each.From)];
        foreach ((int i, Stretch stretch) in dated.Index())
        {
            bool isInstalled = stretch.Said is [{ Kind: StatementKind.Installed }];
            if (stretch.Kind == StretchKind.Record && !isInstalled)
            {
                continue;
            }

            DateTime?[] ends =
            [
                stretch.IsClosed ? stretch.To : null,
                dated.ElementAtOrDefault(i + 1)?.From,
                evidence.Arrivals.AnyAfter(part, stretch.Engine, stretch.From!.Value)?.Utc,
            ];
            stretch.Passed.AddRange(
                evidence
                    .RunsOf(stretch.Engine, stretch.From.Value, ends.Min())
                    .Where(run => !run.Roster.Parts.Contains(part))
                    .Where(run => isInstalled || run.Roster.Parts.All(other => other.Part != part.Part))
                    .Where(run => !WasBookedBeside(run, stretch))
            );
            stretch.Passed.AddRange(isInstalled ? RunsOfUntoldUnits(stretch, ends.Min()) : []);
        }
    }

    /// <summary>
    /// A unit that follows another, or its own lost accounts, may fly before it is told of the parts. Without a clock,
    /// only the order of the downloads shows that those runs came later.
    /// </summary>
    private void NoteRunsOfSuccessor(Stretch unit)
    {
        Dictionary<string, Readout> readouts = evidence.Sources.Readouts;
        bool Follows(string source) =>
            source != unit.Source
            && readouts.ContainsKey(source)
            && !(readouts[source].Utc < readouts.GetValueOrDefault(unit.Source)?.Utc);
        IEnumerable<LedgerRun> runs = evidence
            .Sources.ByEngine[unit.Engine]
            .Where(roster => !unit.IsClosed && unit.Engine.Serial.Length > 0 && Follows(roster.Source))
            .GroupBy(roster => roster.Source)
            .SelectMany(rosters => rosters.TakeWhile(roster => roster.Parts.All(other => other.Part != part.Part)))
            .SelectMany(roster => roster.Runs)
            .Where(run => run.StartUtc is null || unit.From is null);
        unit.Passed.AddRange([.. runs.Except(stretches.SelectMany(each => each.Passed))]);
    }

    /// <summary>
    /// A unit without a clock that was read after a recorded change, and still had the old part, has booked to that
    /// whatever it flew since the download before.
    /// </summary>
    private IEnumerable<LedgerRun> RunsOfUntoldUnits(Stretch installed, DateTime? until)
    {
        bool IsLate(Statement said) =>
            said.Kind == StatementKind.Seen
            && evidence
                .Readouts[said.Source]
                .Any(read =>
                    read.Utc > installed.From && (read.RunCount, read.ActionCount) == (said.AfterRun, said.AfterAction)
                );
        bool WasStillHeld(PartKey old, string unit) =>
            evidence.Statements[old].Any(said => said.Kind > StatementKind.Installed && said.Utc <= installed.From)
            && evidence.Statements[old].Any(said => said.Source == unit && IsLate(said));
        IEnumerable<LedgerRun> Of(LedgerRoster roster)
        {
            int after = evidence.RunsReadBy(roster.Source, installed.From);
            int? through = evidence
                .Readouts[roster.Source]
                .Where(each => each.Utc >= until)
                .Min(each => (int?)each.RunCount);
            return roster.Runs.Where(run => run.StartUtc is null && run.Number > after && !(run.Number > through));
        }

        return evidence
            .Sources.ByEngine[installed.Engine]
            .Where(roster =>
                roster.Parts.Any(old => old.Part == part.Part && old != part && WasStillHeld(old, roster.Source))
            )
            .SelectMany(Of);
    }

    /// <summary>Two units or recorders may share an engine, each with its own parts.</summary>
    private bool WasBookedBeside(LedgerRun run, Stretch stretch) =>
        evidence
            .RunsOf(stretch.Engine, run.StartUtc!.Value.AddSeconds(-run.DurationS), run.EndUtc)
            .Any(other => other.EndUtc > run.StartUtc && other.Roster.Parts.Contains(part));
}
