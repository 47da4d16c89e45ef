namespace Olmos.Analysis.Spectra;

/// <summary>
/// The stresses of one kind of flight. On every so many flights of this kind, a rarer stress replaces its first
/// maximum.
/// </summary>
internal sealed class MissionStresses(double[] stressesMpa, (int Every, double Mpa)[] replacements)
{
    private readonly (int Every, double[] Stresses)[] _variants =
    [
        .. replacements
            .OrderByDescending(each => each.Every)
            .Select(each => (each.Every, Replaced(stressesMpa, each.Mpa))),
        (1, stressesMpa),
    ];

    public int Length => stressesMpa.Length;

    public IEnumerable<int> Periods => replacements.Select(each => each.Every);

    /// <summary>Where the first rise ends, or -1 if there is none.</summary>
    public static int FirstMaximum(double[] stresses)
    {
        int index = 1;
        while (index < stresses.Length && stresses[index] <= stresses[index - 1])
        {
            index++;
        }

        while (index + 1 < stresses.Length && stresses[index + 1] >= stresses[index])
        {
            index++;
        }

        return index < stresses.Length ? index : -1;
    }

    /// <summary>
    /// The flight that is the mission's nth, from 1. Where several replacements fall due, the rarest is flown.
    /// </summary>
    public double[] Flight(int occurrence) => _variants.First(variant => occurrence % variant.Every == 0).Stresses;

    private static double[] Replaced(double[] stresses, double replacement)
    {
        double[] copy = [.. stresses];
        copy[FirstMaximum(stresses)] = replacement;
        return copy;
    }
}
