namespace Olmos.Analysis.Trends;

/// <summary>The shape of a change: nothing before one reading, and all of it from another on.</summary>
/// <param name="First">The first reading that it touches.</param>
/// <param name="Last">The first that has all of it. For a step, that is the same one.</param>
internal readonly record struct Ramp(int First, int Last)
{
    public bool IsStep => First == Last;

    public double ShareAt(int reading) => Math.Clamp((reading - First + 1.0) / (Last - First + 1), 0, 1);

    public double[] Shares(int readings)
    {
        double[] shares = new double[readings];
        for (int i = First; i < readings; i++)
        {
            shares[i] = ShareAt(i);
        }

        return shares;
    }
}
