using Olmos.Core.Tables;
using Olmos.Fleet.Books;
using Olmos.Fleet.Imports;
using Olmos.Fleet.Ledger;
using Olmos.Fleet.Lives;
using Olmos.Input;
using Olmos.Units.Downloads;

namespace Olmos.Fleet.Records;

/// <summary>What a person records of a part for a date: where it went, and what life it had.</summary>
/// <param name="change">Takes the entries.</param>
/// <param name="utc">The date.</param>
/// <param name="tables">Those in whose reference cycles the figures are, if the user names some.</param>
internal sealed class Movements(LedgerChange change, DateTime utc, EngineTables? tables = null)
{
    private readonly FleetState _fleet = change.Fleet;

    /// <summary>The engine for an installation. It and its type may be new to the ledger.</summary>
    public EngineKey EngineOf(string engine, string position, string serial, string? type)
    {
        if (SerialNumbers.Tidy(engine).Length == 0 || SerialNumbers.Tidy(serial).Length == 0)
        {
            throw new InputException("a serial number is empty");
        }

        string[] types =
        [
            .. _fleet.Parts.Where(part => part.Key.Part == position).Select(part => part.Key.Type).Distinct(),
        ];
        string found =
            tables is not null ? new EngineTypes(_fleet.Journal, type).Of([tables.Name], engine, [(position, serial)])
            : new Lookup(_fleet, type) is var lookup && (lookup.Type ?? lookup.TryEngine(engine)?.Type) is { } known
                ? known
            : types is [var only] ? only
            : throw new InputException("say of which type the engine is with --type, or give its --tables");
        return _fleet.EngineCalled(found, engine);
    }

    /// <summary>A figure of no life for each account of a part, in the reference cycle that the user means.</summary>
    public Dictionary<string, Figure> Blank(PartKey part, EngineKey? engine = null)
    {
        EngineTables? given = tables;
        if (given is null && _fleet.Find(part) is { } known)
        {
            return known.Accounts.ToDictionary(
                life => life.Name,
                life =>
                    life.Table is { } table
                        ? Figure.Of(table, 0)
                        : new(0, true, life.Reference, life.Released ?? 0, life.BetaPerHour)
            );
        }

        given ??= TablesOfOthers(part, engine);
        string[] positions = [.. given.Accounts.Select(table => table.Part).Distinct()];
        return positions.Contains(part.Part)
            ? given
                .Accounts.Where(table => table.Part == part.Part)
                .ToDictionary(table => table.Name, table => Figure.Of(table, 0))
            : throw new InputException(Spelling.Unknown("part", part.Part, positions));
    }

    /// <param name="part">The part.</param>
    /// <param name="engine">The engine.</param>
    /// <param name="figures">Its life, which one that is new to the ledger needs.</param>
    /// <param name="mayOverlap">The dates of the other installations may be wrong or missing.</param>
    public void Install(PartKey part, EngineKey engine, Dictionary<string, Figure> figures, bool mayOverlap)
    {
        PartLife? known = _fleet.Find(part);
        IEnumerable<string> given = figures.Keys.Concat(known?.Accounts.Select(life => life.Name) ?? []);
        if (Blank(part, engine).Keys.Except(given).FirstOrDefault() is { } area)
        {
            string unit = (Blank(part, engine)[area].Reference.CounterUnit() ?? "cycles").ToUpperInvariant();
            throw new InputException(
                $"the ledger does not know '{area}' of {part}; give its life with --consumed {area}={unit}, "
                    + "or say --new"
            );
        }

        if (known?.Installations.FirstOrDefault(each => each.Ending == Ending.Scrapped && each.Until <= utc) is { } end)
        {
            throw new InputException($"{part} was scrapped at {end.Until:u}; if that is wrong, void it");
        }

        IEnumerable<Installation> rivals = _fleet.On(engine).Where(each => each.Part.Part == part.Part);
        bool IsOnlyItsRuns(Installation each) =>
            each.Part == part && !each.IsFromStated && engine == engine with { Serial = each.Engine };
        if (
            rivals
                .Concat(known?.Installations ?? [])
                .FirstOrDefault(each => !mayOverlap && Covers(each) && !IsOnlyItsRuns(each)) is
            { } there
        )
        {
            throw new InputException(
                $"at {utc:u} the ledger has {there.Part} on engine {there.Engine}; "
                    + "record its removal first with 'olmos fleet remove' or, if its dates are wrong, give --as-is"
            );
        }

        Add(part, StatementKind.Installed, engine.Serial, figures, engine);
    }

    /// <param name="part">The part.</param>
    /// <param name="engine">Where its installations have no dates to tell which is meant.</param>
    public void Remove(PartLife part, string? engine)
    {
        Installation there = Removable(part, engine)
            ?? throw new InputException(
                $"{part.Key} is on {(engine is null ? "no" : "no such")} engine at {utc:u}; 'olmos fleet "
                    + "card' shows where it was"
            );
        Add(part.Key, StatementKind.TakenOut, there.Engine, []);
    }

    public void Scrap(PartLife part)
    {
        if (part.IsScrapped)
        {
            throw new InputException($"{part.Key} is scrapped already");
        }

        Add(part.Key, StatementKind.Scrapped, Removable(part) is { IsOpen: true } there ? there.Engine : "", []);
    }

    public void Declare(PartLife part, Dictionary<string, Figure> figures) =>
        Add(part.Key, StatementKind.Declared, "", figures);

    private bool Covers(Installation each) => each.Engine.Length > 0 && each.Covers(utc);

    /// <summary>
    /// An end that was only inferred can be put on record, and one on record may turn out a later stay's.
    /// </summary>
    private Installation? Removable(PartLife part, string? engine = null) =>
        part.Installations.LastOrDefault(each =>
            (engine is null || SerialNumbers.Identity(engine) == SerialNumbers.Identity(each.Engine))
            && !(utc < each.From)
            && (each.Ending is Ending.None or Ending.Inferred || utc < each.Until || engine is null)
        )
            is { } last
        && (last.Ending is Ending.None or Ending.Inferred || (utc < last.Until && last.Units.Length == 0))
            ? last
            : null;

    /// <summary>Those of the other parts at that position, if they all count alike or the engine's decide.</summary>
    private EngineTables TablesOfOthers(PartKey part, EngineKey? engine)
    {
        PartLife[] ofType = [.. _fleet.Parts.Where(each => each.Key.Type == part.Type)];
        PartLife[] others = ofType.Any(each => each.Engine == engine)
            ? [.. ofType.Where(each => each.Engine == engine)]
            : ofType;
        string[] checksums =
        [
            .. others.SelectMany(each => each.Accounts, (_, life) => life.Tables).Where(each => each != "").Distinct(),
        ];
        return checksums is [var only]
            ? _fleet.Journal.Tables[only]
            : throw new InputException($"{part} is new to the ledger; say which tables it is lifed by with --tables");
    }

    private void Add(
        PartKey part,
        StatementKind kind,
        string engine,
        Dictionary<string, Figure> figures,
        EngineKey? on = null
    )
    {
        PartLife? known = _fleet.Find(part);
        foreach (
            AccountLife life in known?.Accounts.Where(life => figures.GetValueOrDefault(life.Name)?.Consumed > 0) ?? []
        )
        {
            _ = Cycles.Meant(life, tables);
        }

        bool IsAmbiguous(AccountLife other) =>
            (other.Part.Type, other.Part.Part) == (part.Type, part.Part)
            && figures.GetValueOrDefault(other.Name) is { Consumed: > 0 } figure
            && other.References.Any(cycle => !Scale.AreAlike(cycle, figure.Reference));
        if (known is null && tables is null && _fleet.Parts.SelectMany(each => each.Accounts).Any(IsAmbiguous))
        {
            throw new InputException(
                "this type has known several reference cycles; say which the figures are in with --tables"
            );
        }

        EngineTables? used = tables ?? (known is null ? TablesOfOthers(part, on) : null);
        change.Writer.Add(
            new Statement(known?.Key ?? part, kind, engine, utc, figures, used is null ? "" : $"{used.Checksum:x8}")
        );
    }
}
