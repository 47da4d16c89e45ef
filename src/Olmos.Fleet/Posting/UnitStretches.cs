using Olmos.Fleet.Ledger;

namespace Olmos.Fleet.Posting;

/// <summary>Cuts what one unit has of one part into stretches. Its run and action numbers order them.</summary>
internal static class UnitStretches
{
    public static List<Stretch> Of(Evidence evidence, PartKey part, string source)
    {
        var stretches = new List<Stretch>();
        Stretch Current(string serial, long write, bool isFitting)
        {
            var engine = new EngineKey(part.Type, serial);
            bool hasOnlyFills = stretches is [.., { Said: [] } before] && before.Runs.TrueForAll(run => run.IsFill);
            bool goesOn = (!isFitting || hasOnlyFills) && stretches is [.., { IsClosed: false }];
            if (goesOn && stretches[^1].Engine.Serial.Length == 0)
            {
                stretches[^1].Engine = engine;
            }

            if (!goesOn || (serial.Length > 0 && stretches[^1].Engine != engine))
            {
                stretches.Add(new Stretch(StretchKind.Unit, engine, source, write) { GoesOn = goesOn });
            }

            stretches[^1].Write = Math.Min(stretches[^1].Write, write);
            return stretches[^1];
        }

        var waiting = new Queue<Statement>(
            evidence
                .Statements[part]
                .Where(said => said.IsUnits && said.Source == source)
                .OrderBy(said => (said.AfterRun, said.AfterAction, IsLast: said.Kind == StatementKind.Seen))
        );
        void TakeStatementsBefore(int number)
        {
            while (waiting.TryPeek(out Statement? said) && said.AfterRun < number)
            {
                Stretch stretch = Current(said.Engine, said.Write.Number, said.Kind == StatementKind.Fitted);
                stretch.Said.Add(waiting.Dequeue());
                stretch.Note(said.Utc);
                stretch.IsClosed = said.Kind == StatementKind.Removed;
            }
        }

        IEnumerable<(LedgerRun Run, bool Counts)> runs = evidence
            .Sources.ByPart[part]
            .Where(roster => roster.Source == source)
            .SelectMany(roster =>
                roster
                    .Runs.Select(run => (run, true))
                    .Concat(roster.Struck.Where(each => !each.Run.IsFill).Select(each => (each.Run, false)))
            );
        foreach ((LedgerRun run, bool counts) in runs.OrderBy(each => each.Run.Number))
        {
            TakeStatementsBefore(run.Number);

            // A fill is no witness of the engine.
            Stretch stretch = Current(run.IsFill ? "" : run.Roster.Engine.Serial, run.Write.Number, isFitting: false);
            (counts ? stretch.Runs : stretch.Struck).Add(run);
            stretch.Note(run.StartUtc);
            stretch.Note(run.EndUtc);
        }

        TakeStatementsBefore(int.MaxValue);
        if (stretches is [.., { IsClosed: false } last] && evidence.Sources.Readouts.TryGetValue(source, out var read))
        {
            // The removal may have left the log before anyone read it.
            last.IsClosed = last.Said is [.., var said] && said.AfterAction < read.ActionCount;
            last.IsCurrent = !last.IsClosed && !IsReplaced(evidence, part, read);
        }

        return stretches;
    }

    /// <summary>Another unit that monitors the same position of the same engine was read later.</summary>
    private static bool IsReplaced(Evidence evidence, PartKey part, Readout read) =>
        evidence
            .Statements[part]
            .Where(said => said.IsUnits && said.Source != read.Source)
            .Select(said => evidence.Sources.Readouts.GetValueOrDefault(said.Source))
            .Any(other => other?.Engine == read.Engine && other.Utc > read.Utc);
}
