namespace Olmos.Tests.Fleet.Posting;

/// <summary>Makes parts, and moves them between engines by card or by a typed figure.</summary>
internal sealed class Workshop(Today today, Papers papers)
{
    public List<TruePart> Parts { get; } = [];

    /// <summary>A part changes places with one on another engine or the shelf, or gives way to a new one.</summary>
    public void Swap(TrueEngine engine)
    {
        string position = today.Pick(engine.Edition.Positions);
        TruePart old = engine.Parts[position];
        TruePart[] others = [.. Kin(engine, position).Where(part => part != old)];

        // Nobody would ever give the life of a web that came new under tables without one.
        TruePart next =
            today.OneIn(3) && engine.Edition.HasWeb ? NewPart(engine, position)
            : others.Length > 0 ? today.Pick(others)
            : old;
        TrueEngine donor = next == old ? null : next.Engine;
        Remove(old);
        if (donor is not null)
        {
            Remove(next);
            Fit(old, donor);
        }

        Fit(next, engine);
    }

    public void FitNew(TrueEngine engine, string position) => Fit(NewPart(engine, position), engine);

    private void Remove(TruePart part)
    {
        today.Note($"{part.Name} is removed from {part.Engine}");
        part.Card = part.Engine.Unit?.Remove(part.Name.Position, today.Now);
        Paper[] sent =
            part.Card is null ? [Papers.Removal(part, today.Now)]
            : today.OneIn(2) ? [papers.Card(part)]
            : [];
        today.Send(sent);
        part.Engine = null;
    }

    private void Fit(TruePart part, TrueEngine engine)
    {
        (part.Engine, engine.Parts[part.Name.Position]) = (engine, part);
        bool isByCard = !today.OneIn(3) && part.Card is not null;
        Figure[] typed = isByCard ? [] : part.FiguresFor(engine.Edition);
        today.Note($"{part.Name} is fitted to {engine} {(isByCard ? "by card" : Figure.Words(typed))}");
        if (!engine.HasUnit)
        {
            today.Send([papers.Installation(part, typed, today.Now)]);
        }
        else if (isByCard)
        {
            engine.Unit.Fit(part.Card, today.Now);
        }
        else
        {
            engine.Unit.Fit(part.Name, typed, today.Now);
        }
    }

    private TruePart NewPart(TrueEngine engine, string position)
    {
        string serial = $"{char.ToUpperInvariant(position[0])}-{Kin(engine, position).Count() + 1}";
        var part = new TruePart(new PartName(engine.Type, position, serial));
        int cycles = today.Pick([0, 150, 400]);
        part.Uses.AddRange(
            part.Accounts.Select(account => new Use(
                Use.BeforeTheStory,
                part.Name,
                account,
                cycles,
                engine.Edition.ReferenceMpa(account)
            ))
        );
        Parts.Add(part);
        return part;
    }

    private IEnumerable<TruePart> Kin(TrueEngine engine, string position) =>
        Parts.Where(part => (part.Name.Type, part.Name.Position) == (engine.Type, position));
}
