namespace Olmos.Tests.Fleet.Posting;

/// <summary>Carries papers to the records department: late, twice or never.</summary>
internal sealed class Post(Story story)
{
    private readonly List<(double Due, Paper Paper)> _sent = [];

    /// <summary>Whether anything never arrives.</summary>
    public bool HasLost { get; private set; }

    public Paper[] Arrivals =>
        [.. _sent.OrderBy(each => story.Has(Mishaps.Backwards) ? -each.Due : each.Due).Select(each => each.Paper)];

    public void Send(Paper paper, double day, Random luck)
    {
        // All are drawn whatever the mishaps, so that leaving one of those out changes nothing else.
        (bool isLost, bool isLate, bool isTwice) = (luck.Next(4) == 0, luck.Next(2) == 0, luck.Next(4) == 0);
        (double delay, double repeat) = (30 * luck.NextDouble(), 15 * luck.NextDouble());
        if (isLost && story.Has(Mishaps.Losses))
        {
            Lose();
            return;
        }

        double due = day + (isLate && story.Has(Mishaps.Late) ? delay : 0);
        _sent.Add((due, paper));
        if (isTwice && paper.IsImport && story.Has(Mishaps.Twice))
        {
            _sent.Add((due + repeat, paper));
        }
    }

    public void Lose() => HasLost = true;
}
