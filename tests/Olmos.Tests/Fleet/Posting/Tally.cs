namespace Olmos.Tests.Fleet.Posting;

/// <summary>Counts what happened over many cases.</summary>
internal sealed class Tally
{
    private readonly SortedDictionary<string, int> _counts = new(StringComparer.Ordinal);

    public int this[string what] => _counts.GetValueOrDefault(what);

    public void Count(string what) => _counts[what] = this[what] + 1;

    public override string ToString() => string.Join("\n", _counts.Select(each => $"{each.Key}: {each.Value}"));
}
