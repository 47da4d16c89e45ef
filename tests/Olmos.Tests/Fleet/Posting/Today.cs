namespace Olmos.Tests.Fleet.Posting;

/// <summary>The day that a story has reached: its true time, its luck, and what has happened so far.</summary>
internal sealed class Today(Post post, int luck)
{
    private static readonly DateTime Start = new(2025, 3, 1, 8, 0, 0, DateTimeKind.Utc);

    private Random _luck = new(luck);

    public int Number { get; private set; }

    public DateTime Now { get; private set; } = Start;

    public List<string> Diary { get; } = [];

    public void BeginNext(int luck)
    {
        // No two days begin a whole number of half hours apart, as the same time in two zones would.
        Now = Start.AddDays(++Number).AddSeconds(431 * Number);
        _luck = new Random(luck);
    }

    /// <summary>Everything takes seven minutes.</summary>
    public void Note(string what)
    {
        Now = Now.AddMinutes(7);
        Diary.Add($"{Now:MM-dd HH:mm} {what}");
    }

    public void Send(Paper[] papers) => Array.ForEach(papers, each => post.Send(each, (Now - Start).TotalDays, _luck));

    public int Below(int count) => _luck.Next(count);

    public bool OneIn(int count) => Below(count) == 0;

    public T Pick<T>(T[] choices) => choices[Below(choices.Length)];
}
