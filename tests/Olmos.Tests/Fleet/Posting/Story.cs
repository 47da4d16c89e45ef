using CsCheck;

namespace Olmos.Tests.Fleet.Posting;

/// <summary>What may go wrong in a story.</summary>
[Flags]
internal enum Mishaps
{
    None = 0,
    Late = 1,
    Backwards = 2,
    Twice = 4,
    CutShort = 8,
    WrongClocks = 16,
    NoClocks = 32,

    /// <summary>The clerk names a recording's parts only when asked.</summary>
    PartsUnsaid = 64,

    /// <summary>The clerk names the engine type only when asked.</summary>
    TypeUnsaid = 128,

    /// <summary>Some papers never arrive, and a unit may die with runs that were not downloaded.</summary>
    Losses = 256,
}

[Flags]
internal enum Equipment
{
    Unit = 1,
    Recorder = 2,
    Both = Unit | Recorder,
}

internal enum Deed
{
    Fly,
    Download,
    Swap,
    Correct,
    ChangeTables,
    ReplaceUnit,
    SetClock,
}

/// <summary>One day of a story. Any numbers make sense, so a story stays valid when days are left out.</summary>
/// <param name="Deed">What happens.</param>
/// <param name="Engine">To which engine, modulo their number.</param>
/// <param name="Luck">Seeds the details, and the fate of the day's papers.</param>
internal sealed record Day(Deed Deed, int Engine, int Luck);

/// <summary>All that is random in one case.</summary>
/// <param name="Engines">What watches each.</param>
/// <param name="HasTwoTypes">The last engine is of another type, with the serial numbers of the first.</param>
/// <param name="Mishaps">Those that may happen.</param>
/// <param name="Days">In order.</param>
/// <param name="Luck">Seeds how the fleet begins.</param>
internal sealed record Story(Equipment[] Engines, bool HasTwoTypes, Mishaps Mishaps, Day[] Days, int Luck)
{
    private static readonly Gen<int> AnyLuck = Gen.Int.Uniform.Select(number => number & 0xFFFFF);

    private static readonly Gen<Day> AnyDay = Gen.Select(
        Gen.Frequency(
            (8, Deed.Fly),
            (2, Deed.Download),
            (4, Deed.Swap),
            (1, Deed.Correct),
            (2, Deed.ChangeTables),
            (1, Deed.ReplaceUnit),
            (1, Deed.SetClock)
        ),
        Gen.Int[0, 5],
        AnyLuck,
        (deed, engine, luck) => new Day(deed, engine, luck)
    );

    public static Gen<Story> Any(bool hasLosses) =>
        Gen.Select(
            Gen.Frequency((3, Equipment.Unit), (2, Equipment.Recorder), (1, Equipment.Both)).Array[2, 3],
            Gen.Bool,
            Gen.Int[0, (int)Mishaps.Losses - 1].Select(bits => (Mishaps)bits),
            AnyDay.Array[8, 20],
            AnyLuck,
            (engines, hasTwoTypes, mishaps, days, luck) =>
                new Story(
                    engines,
                    hasTwoTypes && engines.Length == 3,
                    hasLosses ? mishaps | Mishaps.Losses : mishaps,
                    days,
                    luck
                )
        );

    /// <summary>The engines of the first type have only counters.</summary>
    public bool IsByManual { get; init; }

    public bool Has(Mishaps mishap) => Mishaps.HasFlag(mishap);

    /// <summary>
    /// Leaves out all that a failure does not need. CsCheck shrinks by drawing smaller cases at random, which takes
    /// thousands of trials; this takes some dozens.
    /// </summary>
    public Story Shrunk(Func<Story, bool> fails)
    {
        Story story = this;
        void Try(Story smaller) => story = fails(smaller) ? smaller : story;
        foreach (int size in new[] { 6, 3, 1, 1 })
        {
            foreach (Day[] days in story.Days.Chunk(size).Reverse())
            {
                Try(story with { Days = [.. story.Days.Except(days)] });
            }

            foreach (Mishaps mishap in Enum.GetValues<Mishaps>().Skip(1).Where(each => size == 1 && story.Has(each)))
            {
                Try(story with { Mishaps = story.Mishaps & ~mishap });
            }
        }

        return story;
    }
}
