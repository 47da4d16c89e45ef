namespace Olmos.Tests.Fleet.Posting;

/// <summary>A property does not hold.</summary>
internal sealed class BreachException(string property, string detail) : Exception($"{property}: {detail}")
{
    public string Property => property;

    public static void Unless(bool holds, string property, string detail)
    {
        if (!holds)
        {
            throw new BreachException(property, detail);
        }
    }
}
